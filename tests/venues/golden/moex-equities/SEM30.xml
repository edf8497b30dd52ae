<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="67" DOC_TYPE_ID="SEM30" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000100000"/>
 <SEM30 ReportDate="2026-04-01" FirmId="MC0000100000" FirmName="Акционерное общество «Норд Брокер»" BeginDate="2026-03-01" EndDate="2026-03-31">
  <CONTRACT ContractNumber="ММ-25/4" ContractDate="2025-02-03" ContractType="ЭМИТЕНТ">
   <SECURITY SecurityId="VLGN" SecShortName="ВолгаНефть" SecRegNumber="1-01-00001-A" SumFee="50000.3">
    <DATE TradeDate="2026-03-30" KeepTime="300" KeepPeriod="530" TValue="9000" PValue="8000" Violation="+"/>
    <DATE TradeDate="2026-03-31" KeepTime="500" KeepPeriod="530" TValue="7512" PValue="5002" Violation="-"/>
   </SECURITY>
  </CONTRACT>
 </SEM30>
</MICEX_DOC>
