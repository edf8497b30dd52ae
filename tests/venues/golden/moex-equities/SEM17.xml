<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="82" DOC_TYPE_ID="SEM17" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM17 ReportDate="2026-03-31" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <FIRM FirmID="MC0000200000">
   <DIRECTION Direction="D">
    <SETTLE SettleDate="2026-04-02">
     <RECORDS TrdAccId="D01+00002F00" AccDescription="Счет доверительного управления" RefundType="VAR" SettlePrice="97.25" Refund="200" TradeNo="23" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»"/>
    </SETTLE>
   </DIRECTION>
   <DIRECTION Direction="C">
    <SETTLE SettleDate="2026-04-01">
     <RECORDS TrdAccId="D01+00002F00" AccDescription="Счет доверительного управления" RefundType="FIX" RefundRate="0.05" Refund="35.42" TradeNo="23" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»"/>
    </SETTLE>
   </DIRECTION>
  </FIRM>
 </SEM17>
</MICEX_DOC>
