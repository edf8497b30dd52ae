<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="65" DOC_TYPE_ID="SEM86" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000100000"/>
 <SEM86 FirmId="MC0000100000" FirmName="Акционерное общество «Норд Брокер»" DateFrom="2026-03-01" DateTo="2026-03-31" ReportDate="2026-04-01">
  <CONTRACT TrdAcc="L01+00001F00" ClientCode="007" Contract="ММ-25/2" ContractDate="2025-02-03" Processed="Y" SuccessDays="1" FeeSum="50000.3">
   <DAY Date="2026-03-30" Processed="N" SuccessSecs="0" Value="7000"/>
   <DAY Date="2026-03-31" Processed="Y" SuccessSecs="1" Value="5000"/>
  </CONTRACT>
 </SEM86>
</MICEX_DOC>
