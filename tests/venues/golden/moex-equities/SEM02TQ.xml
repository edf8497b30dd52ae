<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="81" DOC_TYPE_ID="SEM02TQ" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM02TQ TradeDate="2026-03-31" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»">
  <FIRM FirmID="MC0000200000">
   <RECORDS RecNo="1" QuoteNo="701" Status="W" PartnerID="MC0000100000" PartnerName="Норд" BuySell="B" SecurityId="VLGN" SecShortName="ВолгаНефть" Price="249.5" PriceType="CASH" Quantity="500" EntryTime="17:30:01" AmendTime="17:33:00" UserId="MU0000200001"/>
  </FIRM>
 </SEM02TQ>
</MICEX_DOC>
