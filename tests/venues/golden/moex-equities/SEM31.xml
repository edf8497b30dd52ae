<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="68" DOC_TYPE_ID="SEM31" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000100000"/>
 <SEM31 ReportDate="2026-04-01" FirmId="MC0000100000" FirmName="Акционерное общество «Норд Брокер»" BeginDate="2026-03-01" EndDate="2026-03-31">
  <CONTRACT ContractNumber="ММ-25/5" ContractDate="2025-02-03" ContractType="ДЕНЕЖНЫЙ">
   <SECURITY TradeDaysCount="2" SecurityId="TRNO01" SecShortName="ТрансОка01" SecRegNumber="4-01-00002-B" KeepPercent="50" SumFee="50000.3">
    <DATE TradeDate="2026-03-30" KeepResult="Y" VolResult="N" PValue="8000" TotResult="Y"/>
    <DATE TradeDate="2026-03-31" KeepResult="Y" VolResult="Y" PValue="5002" TotResult="N"/>
   </SECURITY>
  </CONTRACT>
 </SEM31>
</MICEX_DOC>
