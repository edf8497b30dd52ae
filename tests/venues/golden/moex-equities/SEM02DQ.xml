<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="76" DOC_TYPE_ID="SEM02DQ" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM02DQ TradeDate="2026-03-31" DocDayNo="1" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <FIRM FirmID="MC0000200000">
   <BOARD BoardId="DEPA" BoardName="Депозиты с ЦК адресные">
    <RECORDS RecNo="1" QuoteNo="703" Status="C" PartnerID="MC0000100000" PartnerName="АО «Норд Брокер»" BuySell="B" CurrencyId="RUB" Decimals="4" TrdAccId="D01+00002F00" EntryTime="17:30:03" AmendTime="17:34:00" OfferTime="17:35:00" AccepTime="17:40:00" FullAmount="1" Anonym="0" SettleCode="Y0" RateType="FIX" QuoteRate="14.75" QuoteValue="4000000" QuotePeriod="7" UserId="MU0000200001" ASP="MU0000200001" ClientCode="FUND1" BrokerRef="индикатив" ExtRef="Q5"/>
   </BOARD>
  </FIRM>
 </SEM02DQ>
</MICEX_DOC>
