<?xml version="1.0" encoding="UTF-8"?>
<RTS_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="13-1" DOC_TYPE_ID="REPORT" SENDER_ID="OREX" SENDER_NAME="АО «Восточная биржа»" RECEIVER_ID="EDNORD"/>
 <REPORT>
  <DOC_INFO ReportLang="RU" ReportCode="EXC82" ReportDate="2026-03-31" ReportDesc="Уведомление о зарегистрированных кодах/кратких кодах клиентов Участника торгов и (или) Участника торгов" ReportVersion="1" Weekday="Tuesday" Volume="1" VolumeTotal="1" ReportNumber="13"/>
  <FIRM FirmID="NORD" FirmName="АО «Норд Брокер»">
   <RECORDS ClientCode="008" Principal="N" Type="7A" Details="KZ 0123456" CountryCode="398" RegulatorCode="7700000016/KZ 0123456/7A" Q_Investor="N" Status="A" AccessStatus="A" CheckCrossMarket="Y" IndividualInvestmentAccount="N" ForeignSecurityClientProhibition="Y" UnquotRuSecurityClientProhibition="N" UnratedRuBondClientProhibition="Y" ForeignBondClientProhibition="Y" StructuredBondClientProhibition="N" StructuredIncomeBondClientProhibition="N" ClosedFundClientProhibition="Y"/>
  </FIRM>
 </REPORT>
</RTS_DOC>
