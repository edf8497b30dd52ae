<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="111" DOC_TYPE_ID="CUX16" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MB0000100000"/>
 <CUX16 ReportDate="2026-03-31" FirmId="MB0000100000" FirmName="Акционерное общество «Норд Брокер»">
  <RECORDS DetailsGTA="KZ 0123456" NumOrdersGTA="45000" InfoSumCommissionGTA="310.5" SumCommissionGTA="372.6" InfoGTACommission="3879" GTACommission="3754.8" BankAccId="MB00001L0001">
   <DETAILS FirmINN="7700000016" ClientCode="008" Details="KZ 0123456" SubDetails="N 7654321" NumOrders="41000" InfoSumCommission="300" SumCommission="360"/>
   <DETAILS FirmINN="7700000016" ClientCode="009" Details="KZ 0123456" SubDetails="N 1112223" NumOrders="4000" InfoSumCommission="10.5" SumCommission="12.6"/>
  </RECORDS>
 </CUX16>
</MICEX_DOC>
