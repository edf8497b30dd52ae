<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="84" DOC_TYPE_ID="SEM26" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM26 ReportDate="2026-03-31" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <FIRM FirmID="MC0000200000">
   <CURRENCY CurrencyId="RUB" CurrencyName="Российский рубль">
    <SECURITY SecurityId="TRNO01">
     <RECORDS RecNo="1" RepoTradeNo="23" RepoTradeDate="2026-03-31" RepoValueDate="2026-09-01" PrincipalValue="0" CouponValue="5460" RepoValue="70840" ReturnValue="75566.15" OutStandingRepoValue="65380" OutStandingReturnValue="70090.31" MCValue="1915" OutStandingRepoValue2="63465" OutStandingReturnValue2="68047.55" PaymentValue="546" PaymentCurrency="RUB" ClientDetails="7800000041/50 11 654321"/>
    </SECURITY>
   </CURRENCY>
  </FIRM>
 </SEM26>
</MICEX_DOC>
