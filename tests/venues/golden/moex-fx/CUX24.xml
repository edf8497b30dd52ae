<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="110" DOC_TYPE_ID="CUX24" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MB0000100000"/>
 <CUX24 EntryDate="2026-03-31" FirmId="MB0000100000" FirmName="Акционерное общество «Норд Брокер»" FirmNameEN="Nord Broker JSC">
  <RECORDS RecNo="1" TransNo="8301" EntryTime="10:00:00" Status="Y"/>
  <RECORDS RecNo="2" TransNo="8303" EntryTime="10:05:00" Status="Y"/>
  <RECORDS RecNo="3" TransNo="8305" AlgoOrderNo="9001" EntryTime="10:10:00" Status="Y"/>
  <RECORDS RecNo="4" TransNo="8307" EntryTime="10:20:00" Status="Y"/>
  <RECORDS RecNo="5" TransNo="8309" AlgoOrderNo="9002" EntryTime="10:40:00" Status="Y"/>
  <RECORDS RecNo="6" TransNo="8311" EntryTime="11:00:00" Status="Y"/>
  <RECORDS RecNo="7" TransNo="8313" EntryTime="11:10:00" Status="Y"/>
  <RECORDS RecNo="8" TransNo="8315" EntryTime="11:20:00" Status="Y"/>
  <RECORDS RecNo="9" TransNo="8317" EntryTime="18:00:00" Status="Y"/>
  <RECORDS RecNo="10" TransNo="8400" EntryTime="18:10:00" Status="N" MisType="(008) Получен отчет о невозможности регистрации заявки от Клиринговой организации" MisTypeEN="(008) Refused by the clearing house"/>
 </CUX24>
</MICEX_DOC>
