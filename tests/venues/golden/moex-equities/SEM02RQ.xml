<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="77" DOC_TYPE_ID="SEM02RQ" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM02RQ TradeDate="2026-03-31" DocDayNo="1" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <FIRM FirmID="MC0000200000">
   <BOARD BoardId="RPMO" BoardName="РЕПО без ЦК">
    <RECORDS RecNo="1" QuoteNo="702" Status="J" PartnerListID="7" PartnerListName="Банки-партнеры" BuySell="B" SecurityId="TRNO01" SecShortName="ТрансОка01" CurrencyId="RUB" Decimals="3" TrdAccId="D01+00002F00" RateType="FLOATING" Benchmark="RUONIA" QuoteRate="0.25" QuoteValue="70840" QuotePeriod="14" EvergreenPeriod="2" Discount="10" LowerDiscount="8" UpperDiscount="12" RefundRate="0.04" Quantity="100" SettleCode="S0" EntryTime="17:30:02" AmendTime="17:40:00" OfferTime="17:35:00" AccepTime="17:40:00" FullAmount="1" Anonym="0" UserId="MU0000200001" ASP="MU0000200001" ClientCode="FUND1" BrokerRef="индикатив" ExtRef="Q5"/>
   </BOARD>
  </FIRM>
 </SEM02RQ>
</MICEX_DOC>
