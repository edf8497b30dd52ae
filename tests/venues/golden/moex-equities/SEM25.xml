<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="83" DOC_TYPE_ID="SEM25" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM25 ReportDate="2026-03-31" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <FIRM FirmID="MC0000200000">
   <CURRENCY CurrencyId="RUB" CurrencyName="Российский рубль">
    <SECURITY SecurityId="TRNO01" SecName="Облигации ТрансОка, выпуск 1">
     <RECORDS RecNo="1" RepoTradeNo="23" RepoTradeDate="2026-03-31" SettleDate="2026-04-01" Direction="K" Decimals="6" Discount="7.5" LowerDiscount="8" UpperDiscount="12" OutStandingDeficit="1914.59" RepoThresHold="1531.68" Value="1915" OutStandingDiscount="10.000539" OutStandingRepoValue="68925" OutStandingQuantity="100" OutStandingPrice2="91.641735" OutStandingReturnValue="73523.39" TrdAccId="D01+00002F00" ClientDetails="7800000041/50 11 654321" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»"/>
    </SECURITY>
   </CURRENCY>
  </FIRM>
 </SEM25>
</MICEX_DOC>
