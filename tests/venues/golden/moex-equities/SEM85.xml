<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="59" DOC_TYPE_ID="SEM85" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000100000"/>
 <SEM85 TradeDate="2026-03-31" FirmId="MC0000100000" FirmName="Акционерное общество «Норд Брокер»">
  <CONTRACT TrdAcc="L01+00001F00" ClientCode="007" Contract="ММ-25/2" ContractDate="2025-02-03">
   <SECGROUP Processed="Y" SuccessSecs="1">
    <SECURITY SecCode="TRNO01" FactKeepMinutes="100" FactPassiveTradesValue="0" PassiveCommission="0" Result="N" SuccessMM="0">
    </SECURITY>
    <SECURITY SecCode="VLGN" FactKeepMinutes="500" FactPassiveTradesValue="5002" PassiveCommission="0.5" Result="Y" SuccessMM="1">
     <PERIOD Period="10:00-14:00" FactKeepMinutes="235" FactPassiveTradesValue="5002" PassiveCommission="0.5" Result="Y"/>
     <PERIOD Period="14:00-18:50" FactKeepMinutes="265" FactPassiveTradesValue="0" PassiveCommission="0" Result="N"/>
    </SECURITY>
   </SECGROUP>
  </CONTRACT>
 </SEM85>
</MICEX_DOC>
