<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="114" DOC_TYPE_ID="CUX24" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MB0000200000"/>
 <CUX24 EntryDate="2026-03-31" FirmId="MB0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmNameEN="Volga Capital LLC">
  <RECORDS RecNo="1" TransNo="8302" EntryTime="10:00:01" Status="Y"/>
  <RECORDS RecNo="2" TransNo="8304" EntryTime="10:05:01" Status="Y"/>
  <RECORDS RecNo="3" TransNo="8306" EntryTime="10:10:01" Status="Y"/>
  <RECORDS RecNo="4" TransNo="8308" EntryTime="10:20:01" Status="Y"/>
  <RECORDS RecNo="5" TransNo="8310" EntryTime="10:40:01" Status="Y"/>
  <RECORDS RecNo="6" TransNo="8312" EntryTime="11:00:01" Status="Y"/>
  <RECORDS RecNo="7" TransNo="8314" EntryTime="11:10:01" Status="Y"/>
  <RECORDS RecNo="8" TransNo="8316" EntryTime="11:20:01" Status="Y"/>
  <RECORDS RecNo="9" TransNo="8318" EntryTime="18:00:01" Status="Y"/>
 </CUX24>
</MICEX_DOC>
