<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="73" DOC_TYPE_ID="SEM03FT" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM03FT TradeDate="2026-03-31" DocDayNo="1" SessionNo="1" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <FIRM FirmID="MC0000200000">
   <CURRENCY CurrencyId="RUB">
    <BOARD BoardId="RPSA" BoardName="РЕПО с ЦК: Симметр. аукцион">
     <SETTLEDATE SettleDate="2026-03-31" OfferNumber="1" OfferSum="70840" OfferSumIncome="209.22" OfferAverageRate="0.4" DemandSum="141680" OrderNo="232" OrdType="LSQ">
      <SECURITY SecurityId="TRNO01" ISIN="RU000Z000025" SecShortName="ТрансОка01" SecName="Облигации ТрансОка, выпуск 1" SecurityType="об" InitialFaceValue="1000" FaceValue="800" SecCurrencyId="RUB" NCCPrice="786.4" PriceType="PERC">
       <TRDACC TrdAccId="D01+00002F00" ClearingCenterId="НКЦ">
        <RECORDS RecNo="1" SecSetId="BONDS_FIRST" SecSetShortName="Облигации" TradeNo="26" TradeTime="15:00:00" BuySell="B" SettleCode="Y0" Decimals="6" Price="87.5" Quantity="100" Value="70000" Amount="70840" ExchComm="7.1" FaceAmount="80000" OrderNo="232" OrdType="LSQ" OrdTypeCode="NCL" AccInt="840" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»" CPfirmINN="7700000016" CPTrdAccId="L01+00001F00" RepoValue="70840" ReturnDate="2026-04-07" RateType="FLOATING" Benchmark="RUONIA" RepoRate="0.4" OutStandingReturnValue="71049.22" Discount="10" LowerDiscount="8" UpperDiscount="12" TradeType="H" IsHidden="N" UserId="MU0000200001" Period="N" ExtRef="gw1" Price2="87.499025" AccInt2="1050" ClientCode="FUND1" Details="7800000041" SubDetails="50 11 654321" RefundRate="0.03" MatchRef="R31" BrokerRef="аукцион" ClearingFirmID="MC0000200000"/>
       </TRDACC>
      </SECURITY>
     </SETTLEDATE>
    </BOARD>
   </CURRENCY>
  </FIRM>
 </SEM03FT>
</MICEX_DOC>
