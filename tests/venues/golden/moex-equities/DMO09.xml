<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="90" DOC_TYPE_ID="DMO09" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <REPOAUCT02 TradeDate="2026-03-31" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <AUCTION BoardId="RPAU" BoardName="Аукцион РЕПО" AuctionId="A002" CurrencyId="RUB" AuctionDate="2026-03-31">
   <RECORDS RepoRate="15.5" RepoValue="106260"/>
  </AUCTION>
 </REPOAUCT02>
</MICEX_DOC>
