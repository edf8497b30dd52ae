<?xml version="1.0" encoding="UTF-8"?>
<RTS_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="119" DOC_TYPE_ID="SPB03" SENDER_ID="SPBXM" SENDER_NAME="ПАО «Санкт-Петербургская биржа»" RECEIVER_ID="EDNORD"/>
 <SPB03 ReportDate="2026-03-31" ReportDesc="Выписка из реестра договоров, заключенных Участником торгов" ReportVersion="4" Weekday="Вторник" FirmId="NORD" FirmName="АО «Норд Брокер»" FirmINN="7700000016">
  <CLRACC ClrAccCode="L01+NORD">
    <CURRENCY CurrencyId="RUB" CurrencyName="Российский рубль">
     <BOARD BoardId="EQR" BoardType="1" BoardName="Российские ЦБ">
      <SETTLEDATE SettleDate="2026-03-31">
       <SECURITY SecurityId="TRNO01" SecShortName="ТрансОка01" ISIN="RU000Z000025" RegNumber="4-01-00002-B" FaceValue="800" SecCurrencyId="RUB" SecurityType="204" PriceType="PERC">
        <RECORDS RecNo="1" TradeNo="4" TradeDate="2026-03-31" TradeTime="17:00:00" TradePeriod="MAIN" BuySell="S" SettleCode="Y0" TradeType="D" TradeInstrumentType="4" TradeModeId="3" TradeModeName="Режим торгов адресное репо" Decimals="3" Price="97" Quantity="10" Value="7760" Amount="7844" Balance="10" ExchComm="0.45" ClrComm="0.33" ClientCode="007" ClientDetails="45 09 123456" CcpCode="MFBIM" AccInt="84" Price2="97.021916" RepoRate="15.125" RepoPart="1" RepoPeriod="7" Type="1"/>
       </SECURITY>
      </SETTLEDATE>
      <SETTLEDATE SettleDate="2026-04-01">
       <SECURITY SecurityId="VLGN" SecShortName="ВолгаНефть" ISIN="RU000Z000017" RegNumber="1-01-00001-A" FaceValue="5" SecCurrencyId="RUB" SecurityType="101" PriceType="CASH">
        <RECORDS RecNo="2" TradeNo="1" TradeDate="2026-03-31" TradeTime="10:15:00" TradePeriod="MAIN" PrimaryOrderID="101" OrderID="9101" OrderType="101" UserId="nord1" Comment="ребалансировка" IsMM="N" BuySell="B" SettleCode="Y1" TradeType="T" TradeInstrumentType="3" TradeModeId="1" TradeModeName="Режим основных торгов" Decimals="2" Price="250.1" Quantity="2" Value="5002" Amount="5002" Balance="20" ExchComm="0.29" ClrComm="0.21" ClientCode="007" ClientDetails="45 09 123456" CcpCode="MFBIM"/>
        <RECORDS RecNo="3" TradeNo="2" TradeDate="2026-03-31" TradeTime="18:45:00" TradePeriod="MAIN" SpecialPeriod="CLOSE" PrimaryOrderID="101" OrderID="9101" OrderType="101" UserId="nord1" Comment="ребалансировка" IsMM="N" BuySell="B" SettleCode="Y1" TradeType="T" TradeInstrumentType="3" TradeModeId="1" TradeModeName="Режим основных торгов" Decimals="2" Price="250.1" Quantity="1" Value="2501" Amount="2501" Balance="10" ExchComm="0.14" ClrComm="0.11" ClientCode="007" ClientDetails="45 09 123456" CcpCode="MFBIM"/>
        <RECORDS RecNo="4" TradeNo="9" TradeDate="2026-04-01" TradeTime="00:30:00" TradePeriod="EVE" PrimaryOrderID="107" OrderType="1" UserId="nord1" IsMM="N" BuySell="S" SettleCode="Y1" TradeType="T" TradeInstrumentType="3" TradeModeId="1" TradeModeName="Режим основных торгов" Decimals="2" Price="251" Quantity="4" Value="10040" Amount="10040" Balance="40" ExchComm="0.58" ClrComm="0.43" ClientCode="007" ClientDetails="45 09 123456" CcpCode="MFBIM"/>
       </SECURITY>
      </SETTLEDATE>
      <SETTLEDATE SettleDate="2026-04-07">
       <SECURITY SecurityId="TRNO01" SecShortName="ТрансОка01" ISIN="RU000Z000025" RegNumber="4-01-00002-B" FaceValue="800" SecCurrencyId="RUB" SecurityType="204" PriceType="PERC">
        <RECORDS RecNo="5" TradeNo="4" TradeDate="2026-03-31" TradeTime="17:00:00" TradePeriod="MAIN" BuySell="B" SettleCode="Y0" TradeType="D" TradeInstrumentType="4" TradeModeId="3" TradeModeName="Режим торгов адресное репо" Decimals="3" Price="97.021916" Quantity="10" Value="7761.75" Amount="7866.75" Balance="10" ClientCode="007" ClientDetails="45 09 123456" CcpCode="MFBIM" AccInt="105" Price2="97.021916" RepoRate="15.125" RepoPart="2" RepoPeriod="7" Type="1"/>
       </SECURITY>
      </SETTLEDATE>
     </BOARD>
    </CURRENCY>
   <SUBCLRACC SubClrAccCode="0002">
    <CURRENCY CurrencyId="RUB" CurrencyName="Российский рубль">
     <BOARD BoardId="EQR" BoardType="1" BoardName="Российские ЦБ">
      <SETTLEDATE SettleDate="2026-03-31">
       <SECURITY SecurityId="TRNO01" SecShortName="ТрансОка01" ISIN="RU000Z000025" RegNumber="4-01-00002-B" FaceValue="800" SecCurrencyId="RUB" SecurityType="204" PriceType="PERC">
        <RECORDS RecNo="6" TradeNo="3" TradeNoExtra="77" TradeDate="2026-03-31" TradeTime="11:30:00" TradePeriod="MAIN" PrimaryOrderID="104" OrderType="103" UserId="nord1" IsMM="N" BuySell="S" SettleCode="Y0" TradeType="N" TradeInstrumentType="5" TradeModeId="2" TradeModeName="Режим переговорных сделок" Decimals="2" Price="97.5" Quantity="100" Value="78000" Amount="78840" Balance="100" ExchComm="4.49" ClrComm="3.32" ClientCode="007" ClientDetails="45 09 123456" CcpCode="MFBIM" CPFirmId="VOLGA" CPFirmShortName="ООО «Волга Капитал»" OtcCodeInitiator="OTCNORD" OtcCodeConfirmator="OTCVOLGA" AccInt="840"/>
       </SECURITY>
      </SETTLEDATE>
     </BOARD>
    </CURRENCY>
   </SUBCLRACC>
  </CLRACC>
 </SPB03>
</RTS_DOC>
