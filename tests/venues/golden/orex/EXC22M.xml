<?xml version="1.0" encoding="UTF-8"?>
<RTS_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="37-1" DOC_TYPE_ID="REPORT" SENDER_ID="OREX" SENDER_NAME="АО «Восточная биржа»" RECEIVER_ID="EDVOLGA"/>
 <REPORT>
  <DOC_INFO ReportLang="RU" ReportCode="EXC22M" ReportDate="2026-03-31" ReportDesc="Биржевая информация об итогах Торгов (Опционы) до 19:00" ReportVersion="1" Weekday="Вторник" Volume="1" VolumeTotal="1" ReportNumber="37"/>
  <BOARD BoardId="OPTION" BoardName="Опционы">
   <BASEASSETTYPE BaseAssetType="FUTURES">
    <BASEASSET BaseAssetDetailsType="SYMBOL" BaseAssetDetails="VLGNM26" BaseAssetCode="VLGNM26" BaseAssetName="Фьючерс на ВолгаНефть 06.2026" BaseAssetSection="FUTURES">
     <CONTRACT ExecutionTypeId="A" MarginType="M" DeliveryType="S" Lot="1" MinStep="0.1" StepPrice="0.2" PointRate="2" LocalCourse="80.5" CurrencyId="USD">
      <OPTIONSERIES TradeDateStart="2026-01-12" TradeDateEnd="2026-06-10" ExpirationDate="2026-06-11">
       <OPTION OptionCode="VLGNM26C260" OptionName="Опцион колл 260 на фьючерс VLGN-6.26" OptionType="C" Strike="260" StrikeCurrency="RUB" IsCentralStrike="Y">
        <TRADE_PERIOD TradePeriod="MAIN">
         <MARKET_TRADE PeriodTotalAmount="3" PeriodTotalVolume="43.8" PeriodTotalVolumeRub="3525.9" PeriodTotalCount="1" PeriodLastAmount="3" PeriodLastPrice="7.3" PeriodLastPriceRub="1175.3" PeriodLastVolume="43.8" PeriodLastVolumeRub="3525.9" PeriodLastDealDate="2026-03-31" PeriodLastDealTime="14:20:00" PeriodMaxDealPrice="7.3" PeriodMaxDealPriceRub="1175.3" PeriodMinDealPrice="7.3" PeriodMinDealPriceRub="1175.3"/>
         <ADDRESS_TRADE AddressPeriodTotalAmount="20" AddressPeriodTotalVolume="304" AddressPeriodTotalVolumeRub="24472" AddressPeriodTotalCount="1" AddressPeriodLastAmount="20" AddressPeriodLastPrice="7.6" AddressPeriodLastPriceRub="1223.6" AddressPeriodLastVolume="304" AddressPeriodLastVolumeRub="24472" AddressPeriodLastDealDate="2026-03-31" AddressPeriodLastDealTime="15:01:00" AddressPeriodMaxDealPrice="7.6" AddressPeriodMaxDealPriceRub="1223.6" AddressPeriodMinDealPrice="7.6" AddressPeriodMinDealPriceRub="1223.6"/>
        </TRADE_PERIOD>
        <RESULT TotalAmount="23" TotalVolume="347.8" TotalVolumeRub="27997.9" MaxDealPrice="7.6" MaxDealPriceRub="1223.6" MinDealPrice="7.3" MinDealPriceRub="1175.3" LastDealAmount="20" LastDealVolume="304" LastDealVolumeRub="24472" LastDealPrice="7.6" LastDealPriceRub="1223.6" LastDealDate="2026-03-31" LastDealTime="15:01:00" TotalDealCount="2" FixingPrice="255.8" TheoreticalPrice="15" TheoreticalPriceRub="1207.5" PriceDeviation="25" Delta="0.44" Volatility="32" OpenPositionAmount="23" OpenPositionVolume="345" OpenPositionVolumeRub="27772.5"/>
       </OPTION>
      </OPTIONSERIES>
     </CONTRACT>
    </BASEASSET>
   </BASEASSETTYPE>
  </BOARD>
 </REPORT>
</RTS_DOC>
