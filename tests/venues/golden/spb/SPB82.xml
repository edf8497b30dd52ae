<?xml version="1.0" encoding="UTF-8"?>
<RTS_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="121" DOC_TYPE_ID="SPB82" SENDER_ID="SPBXM" SENDER_NAME="ПАО «Санкт-Петербургская биржа»" RECEIVER_ID="EDNORD"/>
 <SPB82 ReportDate="2026-03-31" ReportDesc="Уведомление о зарегистрированных кодах/кратких кодах клиентов Участника торгов и (или) Участника торгов, зарегистрированных на бирже" ReportVersion="1" Weekday="Вторник">
  <FIRM FirmID="NORD" FirmName="АО «Норд Брокер»" FirmDetails="7700000016">
   <RECORDS ClientCode="008" Type="7A" Details="KZ 0123456" CountryCode="398" RegulatorCode="7700000016/KZ 0123456/7A" Q_Investor="N" Status="A" CheckCrossMarket="Y" IndividualInvestmentAccount="N"/>
  </FIRM>
 </SPB82>
</RTS_DOC>
