<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="58" DOC_TYPE_ID="SEM80" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000100000"/>
 <SEM80 TradeDate="2026-03-31" MainFirmId="MC0000100000" FirmName="Акционерное общество «Норд Брокер»">
  <FIRM FirmId="MC0000100000">
   <CONTRACT ContractNumber="ММ-25/1" ContractDate="2025-02-03">
    <SECURITY SecurityId="VLGN">
     <RECORDS TRDACCID="L01+00001F00" ClientCode="007" FactKeepMinutes="500" FactPassiveTradesValue="5002" AvgCash="0.2" Rank="1" AvgCashMonth="0.3"/>
    </SECURITY>
   </CONTRACT>
  </FIRM>
 </SEM80>
</MICEX_DOC>
