<?xml version="1.0" encoding="UTF-8"?>
<RTS_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="3-1" DOC_TYPE_ID="REPORT" SENDER_ID="OREX" SENDER_NAME="АО «Восточная биржа»" RECEIVER_ID="EDNORD"/>
 <REPORT>
  <DOC_INFO ReportLang="RU" ReportCode="EXC03M" ReportDate="2026-03-31" ReportDesc="Информация о Договорах, заключенных Участником торгов за исключением вечерней дополнительной торговой сессии (кроме договоров ПФИ)" ReportVersion="1" Weekday="Вторник" FirmId="NORD" FirmName="АО «Норд Брокер»" Volume="1" VolumeTotal="1" ReportNumber="3"/>
  <CLRACC ClrAccCode="L01+NORD">
    <CURRENCY CurrencyId="RUB" CurrencyName="Российский рубль">
     <BOARD BoardId="EQR" BoardName="Российские ценные бумаги">
      <SETTLEDATE SettleDate="2026-03-31">
       <SECURITY SecurityId="TRNO01" SecShortName="ТрансОка01" ISIN="RU000Z000025" RegNumber="4-01-00002-B" FaceValue="800" SecCurrencyId="RUB" SecurityType="204" PriceType="PERC">
        <RECORDS RecNo="1" TradeNo="4" TradeDate="2026-03-31" TradeTime="17:00:00" TradePeriod="MAIN" BuySell="S" SettleCode="Y0" TradeType="D" TradeInstrumentType="4" TradeModeId="3" TradeModeName="Режим торгов адресное репо" Decimals="3" Price="97" Quantity="10" Value="7760" Amount="7844" Balance="10" ExchComm="0.45" ClrComm="0.33" ClientCode="007" ClientDetails="45 09 123456" CcpCode="CCP" AccInt="84" Price2="97.021916" RepoRate="15.125" RepoPart="1" RepoPeriod="7" Type="1" InternalTradeModeId="1003"/>
       </SECURITY>
      </SETTLEDATE>
      <SETTLEDATE SettleDate="2026-04-01">
       <SECURITY SecurityId="VLGN" SecShortName="ВолгаНефть" ISIN="RU000Z000017" RegNumber="1-01-00001-A" FaceValue="5" SecCurrencyId="RUB" SecurityType="101" PriceType="CASH">
        <RECORDS RecNo="2" TradeNo="1" TradeDate="2026-03-31" TradeTime="10:15:00" TradePeriod="MAIN" PrimaryOrderID="101" OrderID="9101" OrderType="2" UserId="nord1" Comment="ребалансировка" IsMM="N" BuySell="B" SettleCode="Y1" TradeType="T" TradeInstrumentType="3" TradeModeId="1" TradeModeName="Режим основных торгов" Decimals="2" Price="250.1" Quantity="2" Value="5002" Amount="5002" Balance="20" ExchComm="0.29" ClrComm="0.21" ClientCode="007" ClientDetails="45 09 123456" CcpCode="CCP" StampDuty="5" StampDutyPrice="249.9" InternalTradeModeId="1001"/>
        <RECORDS RecNo="3" TradeNo="2" TradeDate="2026-03-31" TradeTime="18:45:00" TradePeriod="MAIN" SpecialPeriod="CLOSE" PrimaryOrderID="101" OrderID="9101" OrderType="2" UserId="nord1" Comment="ребалансировка" IsMM="N" BuySell="B" SettleCode="Y1" TradeType="T" TradeInstrumentType="3" TradeModeId="1" TradeModeName="Режим основных торгов" Decimals="2" Price="250.1" Quantity="1" Value="2501" Amount="2501" Balance="10" ExchComm="0.14" ClrComm="0.11" ClientCode="007" ClientDetails="45 09 123456" CcpCode="CCP" InternalTradeModeId="1001"/>
       </SECURITY>
      </SETTLEDATE>
      <SETTLEDATE SettleDate="2026-04-07">
       <SECURITY SecurityId="TRNO01" SecShortName="ТрансОка01" ISIN="RU000Z000025" RegNumber="4-01-00002-B" FaceValue="800" SecCurrencyId="RUB" SecurityType="204" PriceType="PERC">
        <RECORDS RecNo="4" TradeNo="4" TradeDate="2026-03-31" TradeTime="17:00:00" TradePeriod="MAIN" BuySell="B" SettleCode="Y0" TradeType="D" TradeInstrumentType="4" TradeModeId="3" TradeModeName="Режим торгов адресное репо" Decimals="3" Price="97.021916" Quantity="10" Value="7761.75328" Amount="7866.75328" Balance="10" ClientCode="007" ClientDetails="45 09 123456" CcpCode="CCP" AccInt="105" Price2="97.021916" RepoRate="15.125" RepoPart="2" RepoPeriod="7" Type="1" InternalTradeModeId="1003"/>
       </SECURITY>
      </SETTLEDATE>
     </BOARD>
    </CURRENCY>
   <SUBCLRACC SubClrAccCode="0002">
    <CURRENCY CurrencyId="RUB" CurrencyName="Российский рубль">
     <BOARD BoardId="EQR" BoardName="Российские ценные бумаги">
      <SETTLEDATE SettleDate="2026-03-31">
       <SECURITY SecurityId="TRNO01" SecShortName="ТрансОка01" ISIN="RU000Z000025" RegNumber="4-01-00002-B" FaceValue="800" SecCurrencyId="RUB" SecurityType="204" PriceType="PERC">
        <RECORDS RecNo="5" TradeNo="3" TradeNoExtra="77" TradeDate="2026-03-31" TradeTime="11:30:00" TradePeriod="MAIN" PrimaryOrderID="104" OrderType="103" UserId="nord1" IsMM="N" BuySell="S" SettleCode="Y0" TradeType="N" TradeInstrumentType="5" TradeModeId="2" TradeModeName="Режим переговорных сделок" Decimals="2" Price="97.5" Quantity="100" Value="78000" Amount="78840" Balance="100" ExchComm="4.49" ClrComm="3.32" ClientCode="007" ClientDetails="45 09 123456" CcpCode="CCP" CPFirmId="VOLGA" CPFirmShortName="ООО «Волга Капитал»" OtcCodeInitiator="OTCNORD" OtcCodeConfirmator="OTCVOLGA" AccInt="840" InternalTradeModeId="1002"/>
       </SECURITY>
      </SETTLEDATE>
     </BOARD>
    </CURRENCY>
   </SUBCLRACC>
  </CLRACC>
 </REPORT>
</RTS_DOC>
