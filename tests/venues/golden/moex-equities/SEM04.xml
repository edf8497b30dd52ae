<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="60" DOC_TYPE_ID="SEM04" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000100000"/>
 <SEM04 TradeDate="2026-03-31" Weekday="Вторник" MainFirmId="MC0000100000" FirmName="Акционерное общество «Норд Брокер»" FirmINN="7700000016">
  <FIRM FirmID="MC0000100000">
   <RECORDS RecNo="1" TransNo="8201" EntryTime="10:00:05" Status="Y" SessionNo="1"/>
   <RECORDS RecNo="2" TransNo="8204" EntryTime="20:01:00" Status="Y" SessionNo="2"/>
   <RECORDS RecNo="3" TransNo="8205" EntryTime="11:00:00" Status="Y" SessionNo="1"/>
   <RECORDS RecNo="4" TransNo="8207" EntryTime="11:10:00" Status="Y" SessionNo="1"/>
   <RECORDS RecNo="5" TransNo="8208" EntryTime="12:00:00" Status="Y" SessionNo="1"/>
   <RECORDS RecNo="6" TransNo="8211" EntryTime="12:40:00" Status="Y" SessionNo="1"/>
   <RECORDS RecNo="7" TransNo="8212" EntryTime="12:41:00" Status="Y" SessionNo="1"/>
   <RECORDS RecNo="8" TransNo="8213" EntryTime="12:42:00" Status="Y" SessionNo="1"/>
   <RECORDS RecNo="9" TransNo="8221" EntryTime="13:40:00" Status="Y" SessionNo="1"/>
   <RECORDS RecNo="10" TransNo="8222" EntryTime="13:41:00" Status="Y" SessionNo="1"/>
   <RECORDS RecNo="11" TransNo="8231" EntryTime="14:40:00" Status="Y" SessionNo="1"/>
   <RECORDS RecNo="12" TransNo="8241" EntryTime="15:40:00" Status="Y" SessionNo="1"/>
   <RECORDS RecNo="13" TransNo="8251" EntryTime="16:30:00" Status="Y" SessionNo="1"/>
   <RECORDS RecNo="14" TransNo="8261" EntryTime="17:10:00" Status="Y" SessionNo="1"/>
   <RECORDS RecNo="15" TransNo="8270" EntryTime="17:20:00" Status="N" SessionNo="1" MisType="(008) Получен отчет о невозможности регистрации заявки от Клиринговой организации"/>
  </FIRM>
 </SEM04>
</MICEX_DOC>
