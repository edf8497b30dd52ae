<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="89" DOC_TYPE_ID="DMO02" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <REPOAUCT01 TradeDate="2026-03-31" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <AUCTION BoardId="RPAU" BoardName="Аукцион РЕПО" AuctionId="A002" CurrencyId="RUB" AuctionDate="2026-03-31">
   <RECORDS RecNo="1" OrderNo="221" OrdTypeCode="ARB" BuySell="S" SecurityId="TRNO01" SecShortName="ТрансОка01" ClearingCenterId="НРД" TrdAccId="L01+00001F00" EntryTime="13:40:00" SettleCode="S0" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»" CPfirmINN="7700000016" RepoRate="15.5" RepoValue="70840" RepoPeriod="7" Discount="10" LowerDiscount="8" UpperDiscount="12" UserId="MU0000100001"/>
   <RECORDS RecNo="2" OrderNo="222" OrdTypeCode="ARB" BuySell="S" SecurityId="TRNO01" SecShortName="ТрансОка01" ClearingCenterId="НРД" TrdAccId="L01+00001F00" EntryTime="13:41:00" SettleCode="S0" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»" CPfirmINN="7700000016" RepoRate="15.5" RepoValue="35420" RepoPeriod="7" Discount="10" LowerDiscount="8" UpperDiscount="12" UserId="MU0000100001"/>
  </AUCTION>
 </REPOAUCT01>
</MICEX_DOC>
