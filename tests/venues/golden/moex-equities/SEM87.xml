<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="66" DOC_TYPE_ID="SEM87" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000100000"/>
 <SEM87 FirmId="MC0000100000" FirmName="Акционерное общество «Норд Брокер»" DateFrom="2026-03-01" DateTo="2026-03-31" ReportDate="2026-04-01">
  <CONTRACT TrdAcc="L01+00001F00" ClientCode="007" Contract="ММ-25/3" ContractDate="2025-02-03">
   <SECURITY Security="TRNO01" Board="TQBR" FeeSum="50000.3" Processed="Y" SuccessDays="1">
    <DAY Date="2026-03-30" Processed="N" SuccessSecs="0" Value="7000" Comm="0.9" Fee="0.1"/>
    <DAY Date="2026-03-31" Processed="Y" SuccessSecs="1" Value="5000" Comm="0.75" Fee="50000.2"/>
   </SECURITY>
  </CONTRACT>
 </SEM87>
</MICEX_DOC>
