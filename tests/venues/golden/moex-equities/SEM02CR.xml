<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="55" DOC_TYPE_ID="SEM02CR" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000100000"/>
 <SEM02CR TradeDate="2026-03-31" Weekday="Вторник" MainFirmId="MC0000100000" FirmName="Акционерное общество «Норд Брокер»" FirmINN="7700000016">
  <FIRM FirmID="MC0000100000">
   <BOARD BoardId="CRED" BoardName="Кредиты">
    <RECORDS RecNo="1" TransNo="8261" OrderNo="261" Status="M" OrdType="LOQ" OrdTypeCode="ACR" BuySell="S" CurrencyId="RUB" Decimals="2" ClearingCenterId="НКЦ" TrdAccId="L01+00001F00" EntryTime="17:10:00" SettleCode="S0" CPFirmId="MC0000200000" CPFirmShortName="ООО «Волга Капитал»" CPfirmINN="7800000027" RateType="FIX" CrRate="18.25" CrValue="5000000" ReturnDate="2026-04-10" RefundRate="0.02" UserId="MU0000100001" MatchRef="R31" BrokerRef="кредит"/>
   </BOARD>
  </FIRM>
 </SEM02CR>
</MICEX_DOC>
