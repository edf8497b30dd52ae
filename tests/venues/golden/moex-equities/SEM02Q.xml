<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="51" DOC_TYPE_ID="SEM02Q" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000100000"/>
 <SEM02Q TradeDate="2026-03-31" SessionNo="1" Weekday="Вторник" MainFirmId="MC0000100000" FirmName="Акционерное общество «Норд Брокер»" FirmINN="7700000016">
  <FIRM FirmID="MC0000100000">
   <BOARD BoardId="RFQB" BoardName="Запрос котировок">
    <ACTIVATIONDATE>
     <RECORDS RecNo="1" OrderNo="207" TransNo="8207" Status="W" BuySell="S" SecurityId="TRNO01" SecShortName="ТрансОка01" PriceType="PERC" CurrencyId="RUB" Decimals="2" Price="97.8" Quantity="30" Value="23472" ClearingCenterId="НКЦ" TrdAccId="L01+00001F00" EntryTime="11:10:00" AmendTime="11:12:00" SettleCode="Y1" AccInt="261" UserId="MU0000100001" ASP="MU0000100001" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" RefundRate="0.07" MatchRef="R31" BrokerRef="по запросу" ClearingFirmID="MC0000300000"/>
    </ACTIVATIONDATE>
   </BOARD>
  </FIRM>
 </SEM02Q>
</MICEX_DOC>
