<?xml version="1.0" encoding="UTF-8"?>
<RTS_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="44-1" DOC_TYPE_ID="REPORT" SENDER_ID="OREX" SENDER_NAME="АО «Восточная биржа»" RECEIVER_ID="EDVOLGA"/>
 <REPORT>
  <DOC_INFO ReportLang="RU" ReportCode="EXC23" ReportDate="2026-03-31" ReportDesc="Биржевая информация об итогах Торгов (Фьючерсные контракты) за Торговый день" ReportVersion="1" Weekday="Вторник" Volume="1" VolumeTotal="1" ReportNumber="44"/>
  <BOARD BoardId="FUTURES" BoardName="Фьючерсные контракты">
   <BASEASSETTYPE BaseAssetType="SHARES">
    <BASEASSET BaseAssetDetailsType="ISIN" BaseAssetDetails="RU000Z000017" BaseAssetCode="VLGN" BaseAssetName="Акции ВолгаНефть" BaseAssetSection="EQR">
     <FUTURES FuturesCode="VLGNM26" FuturesName="Фьючерс на ВолгаНефть 06.2026" DeliveryType="D" TradeDateStart="2025-12-15" TradeDateEnd="2026-06-17" ExpirationDate="2026-06-18" ExecutionDate="2026-06-19" Lot="100" MinStep="0.05" StepPrice="0.06" TradeLot="2" PointRate="1.2" LocalCourse="80.5" CurrencyId="RUB" CurrencyPriceId="USD">
      <TRADE_PERIOD TradePeriod="MAIN">
       <MARKET_TRADE PeriodTotalAmount="4" PeriodTotalVolume="98725.2" PeriodTotalCount="1" PeriodCurrentPrice="255.6" PeriodLastAmount="4" PeriodLastPrice="255.5" PeriodLastVolume="98725.2" PeriodLastDealDate="2026-03-31" PeriodLastDealTime="12:05:00" PeriodMaxDealPrice="255.5" PeriodMinDealPrice="255.5"/>
       <ADDRESS_TRADE AddressPeriodTotalAmount="10" AddressPeriodTotalVolume="247296" AddressPeriodTotalCount="1" AddressPeriodLastAmount="10" AddressPeriodLastPrice="256" AddressPeriodLastVolume="247296" AddressPeriodLastDealDate="2026-03-31" AddressPeriodLastDealTime="13:00:30" AddressPeriodMaxDealPrice="256" AddressPeriodMinDealPrice="256"/>
      </TRADE_PERIOD>
      <TRADE_PERIOD TradePeriod="EVE">
       <MARKET_TRADE PeriodTotalAmount="0" PeriodTotalVolume="0" PeriodTotalCount="0" PeriodCurrentPrice="256.2"/>
       <ADDRESS_TRADE AddressPeriodTotalAmount="0" AddressPeriodTotalVolume="0" AddressPeriodTotalCount="0"/>
      </TRADE_PERIOD>
      <RESULT TotalAmount="14" TotalVolume="346021.2" MaxDealPrice="256" MinDealPrice="255.5" LastDealAmount="10" LastDealVolume="247296" LastDealPrice="256" LastDealDate="2026-03-31" LastDealTime="13:00:30" TotalDealCount="2" FixingPrice="250.3" VarMarginCourseRate="80.45" ClearingPrice="255.7" CurrentPriceFirst="255.1" CurrentPriceLast="256.2" CurrentPriceOfficial="255.8" CurrentPrice="256.1" OpenPositionAmount="14" OpenPositionAmountFinal="14"/>
     </FUTURES>
    </BASEASSET>
   </BASEASSETTYPE>
  </BOARD>
 </REPORT>
</RTS_DOC>
