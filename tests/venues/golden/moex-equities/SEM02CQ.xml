<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="75" DOC_TYPE_ID="SEM02CQ" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM02CQ TradeDate="2026-03-31" DocDayNo="1" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <FIRM FirmID="MC0000200000">
   <BOARD BoardId="CRED" BoardName="Кредиты">
    <RECORDS RecNo="1" QuoteNo="704" Status="W" PartnerListID="7" PartnerListName="Банки-партнеры" BuySell="B" CurrencyId="RUB" Decimals="2" TrdAccId="D01+00002F00" EntryTime="17:30:04" AmendTime="17:36:00" OfferTime="17:35:00" AccepTime="17:40:00" FullAmount="1" Anonym="0" SettleCode="S0" RateType="FIX" QuoteRate="18.5" QuoteValue="6000000" RefundRate="0.06" QuotePeriod="30" UserId="MU0000200001" ASP="MU0000200001" BrokerRef="индикатив" ExtRef="Q5"/>
   </BOARD>
  </FIRM>
 </SEM02CQ>
</MICEX_DOC>
