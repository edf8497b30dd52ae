<?xml version="1.0" encoding="UTF-8"?>
<RTS_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="7-1" DOC_TYPE_ID="REPORT" SENDER_ID="OREX" SENDER_NAME="АО «Восточная биржа»" RECEIVER_ID="EDNORD"/>
 <REPORT>
  <DOC_INFO ReportLang="RU" ReportCode="EXC01" ReportDate="2026-03-31" ReportDesc="Информация о Договорах (Фьючерсные контракты), заключенных Участником торгов за Торговый день" ReportVersion="1" Weekday="Вторник" FirmId="NORD" FirmName="АО «Норд Брокер»" Volume="1" VolumeTotal="1" ReportNumber="7"/>
  <CLRACC ClrAccCode="L01+NORD">
   <CURRENCY CurrencyId="RUB" CurrencyName="Российский рубль">
    <BOARD BoardId="FUTURES" BoardName="Фьючерсные контракты">
     <BASEASSETTYPE BaseAssetType="SHARES">
      <BASEASSET BaseAssetDetailsType="ISIN" BaseAssetDetails="RU000Z000017" BaseAssetCode="VLGN" BaseAssetName="Акции ВолгаНефть" BaseAssetSection="EQR">
       <FUTURES FuturesCode="VLGNM26" FuturesName="Фьючерс на ВолгаНефть 06.2026" DeliveryType="D" TradeDateStart="2025-12-15" TradeDateEnd="2026-06-17" ExpirationDate="2026-06-18" ExecutionDate="2026-06-19" TradeLot="2">
        <RECORDS RecNo="1" TradeNo="5" TradeDateOfficial="2026-03-31" TradeDate="2026-03-31" TradeTime="12:05:00" TradePeriod="MAIN" PrimaryOrderID="111" OrderID="9111" OrderType="2" UserId="nord1" Comment="hedge" IsMM="N" BuySell="B" TradeType="T" InternalTradeModeId="5001" TradeModeId="21" TradeModeName="Режим основных торгов ПФИ" Decimals="2" Price="255.5" PriceCurrency="USD" Quantity="2" Balance="4" ExchComm="0.07" ClrComm="0.05" FeeCurrency="USD" ClientCode="007" ClientDetails="45 09 123456" CcpCode="CCP"/>
        <RECORDS RecNo="2" TradeNo="6" TradeDateOfficial="2026-03-31" TradeDate="2026-03-31" TradeTime="13:00:30" TradePeriod="MAIN" PrimaryOrderID="113" OrderType="103" UserId="nord1" IsMM="N" BuySell="B" TradeType="N" InternalTradeModeId="5002" TradeModeId="22" TradeModeName="Режим переговорных сделок ПФИ" Decimals="2" Price="256" PriceCurrency="USD" Quantity="5" Balance="10" ExchComm="0.18" ClrComm="0.13" FeeCurrency="USD" ClientCode="007" ClientDetails="45 09 123456" CcpCode="CCP" CPFirmId="VOLGA" CPFirmShortName="ООО «Волга Капитал»" OtcCodeInitiator="OTCNORD" OtcCodeConfirmator="OTCVOLGA"/>
       </FUTURES>
      </BASEASSET>
     </BASEASSETTYPE>
    </BOARD>
   </CURRENCY>
  </CLRACC>
 </REPORT>
</RTS_DOC>
