<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="85" DOC_TYPE_ID="SEM11" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM11 RepDate="2026-03-31" Weekday="Вторник" ActivationDate="2026-03-31" ActivationTime="13:00:00" FirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" BoardId="AUCT" BoardName="Размещение: Аукцион" SecurityId="TRNO01" SecShortName="ТрансОка01" SecType="об" CurrencyId="RUB" SettleCode="B1" OrdTypeCode="NLP" BuySell="B">
  <RECORDS RecNo="1" OrderNo="211" EntryDate="2026-03-31" EntryTime="12:40:00" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»" Decimals="2" Price="98" Quantity="100" Value="78400" TrdAccId="L01+00001F00" AccInt="8.4" ClientType="7A" Details="KZ 0123456" SubDetails="45 09 123456" MatchRef="R31" BrokerRef="заявка 1" Yield="16.72" ComSumQty="100" ComSumVal="78400"/>
  <RECORDS RecNo="2" OrderNo="212" EntryDate="2026-03-31" EntryTime="12:41:00" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»" Decimals="2" Price="97" Quantity="300" Value="232800" TrdAccId="L01+00001F00" AccInt="8.4" ClientType="7A" Details="KZ 0123456" SubDetails="45 09 123456" Yield="18.07" ComSumQty="400" ComSumVal="311200"/>
 </SEM11>
</MICEX_DOC>
