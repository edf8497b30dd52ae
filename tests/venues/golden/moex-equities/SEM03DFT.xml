<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="94" DOC_TYPE_ID="SEM03DFT" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM03DFT TradeDate="2026-03-31" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <FIRM FirmID="MC0000200000">
   <CURRENCY CurrencyId="RUB">
    <BOARD BoardId="DEAU" BoardName="Депозиты с ЦК: Аукцион">
     <SETTLEDATE SettleDate="2026-03-31" OfferNumber="1" OfferSum="2000000" OfferSumIncome="5600" OfferAverageRate="14.6" DemandSum="2000000" OrderNo="242" OrdType="LSQ" OrdTypeCode="NCLF">
      <TRDACC TrdAccId="D01+00002F00" ClearingCenterId="НКЦ">
       <RECORDS RecNo="1" OfferNo="27" TradeTime="16:00:00" BuySell="B" SettleCode="Y0" Decimals="4" ExchComm="20" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»" CPfirmINN="7700000016" DepoValue="2000000" ReturnDate="2026-04-07" DepoRate="14.6" TradeType="D" UserId="MU0000200001" ClientCode="FUND1" Details="7800000041" SubDetails="50 11 654321" BrokerRef="остатки"/>
      </TRDACC>
     </SETTLEDATE>
    </BOARD>
   </CURRENCY>
  </FIRM>
 </SEM03DFT>
</MICEX_DOC>
