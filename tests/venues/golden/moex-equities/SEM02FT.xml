<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="80" DOC_TYPE_ID="SEM02FT" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM02FT TradeDate="2026-03-31" SessionNo="1" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <FIRM FirmID="MC0000200000">
   <BOARD BoardId="RPSA" BoardName="РЕПО с ЦК: Симметр. аукцион">
    <ACTIVATIONDATE ActivationDate="2026-03-31T15:00:00">
     <RECORDS RecNo="1" OrderNo="232" TransNo="8232" Status="M" OrdType="LSQ" OrdTypeCode="NCL" BuySell="B" SecurityId="TRNO01" SecShortName="ТрансОка01" SecSetId="BONDS_FIRST" SecSetShortName="Облигации" PriceType="PERC" CurrencyId="RUB" Decimals="3" Price="87.5" Quantity="100" Value="70000" ClearingCenterId="НКЦ" TrdAccId="D01+00002F00" EntryTime="14:50:00" ActTime="15:00:00" SettleCode="Y0" AccInt="840" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»" CPfirmINN="7700000016" RateType="FLOATING" Benchmark="RUONIA" RepoRate="0.3" RepoValue="70840" RepoPeriod="7" Discount="10" LowerDiscount="8" UpperDiscount="12" UserId="MU0000200001" ASP="MU0000200001" ClientCode="FUND1" Details="7800000041" SubDetails="50 11 654321" RefundRate="0.03" MatchRef="R31" BrokerRef="аукцион" ClearingFirmID="MC0000200000"/>
    </ACTIVATIONDATE>
   </BOARD>
  </FIRM>
 </SEM02FT>
</MICEX_DOC>
