<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="71" DOC_TYPE_ID="SEM02D" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM02D TradeDate="2026-03-31" DocDayNo="1" MainFirmId="MC0000200000" Weekday="Вторник" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <FIRM FirmID="MC0000200000">
   <BOARD BoardId="DEAU" BoardName="Депозиты с ЦК: Аукцион">
    <RECORDS RecNo="1" TransNo="8242" OrderNo="242" Status="C" OrdType="LSQ" OrdTypeCode="NCLF" BuySell="B" CurrencyId="RUB" Decimals="4" ClearingCenterId="НКЦ" TrdAccId="D01+00002F00" EntryTime="15:50:00" ActTime="16:00:00" AmendTime="16:00:01" SettleCode="Y0" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»" CPfirmINN="7700000016" RateType="FIX" DepoRate="14.5" DepoValue="3000000" ReturnDate="2026-04-07" UserId="MU0000200001" ClientCode="FUND1" Details="7800000041" SubDetails="50 11 654321" BrokerRef="остатки"/>
   </BOARD>
   <BOARD BoardId="DEPA" BoardName="Депозиты с ЦК адресные">
    <RECORDS RecNo="2" TransNo="8252" OrderNo="252" Status="M" OrdType="LOQ" OrdTypeCode="ACF" BuySell="B" CurrencyId="RUB" Decimals="4" ClearingCenterId="НКЦ" TrdAccId="D01+00002F00" EntryTime="16:31:00" SettleCode="Y0" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»" CPfirmINN="7700000016" RateType="FIX" DepoRate="10.95" DepoValue="1000000" DepoValueVisible="100000" ReturnDate="2026-04-07" UserId="MU0000200001" ClientCode="FUND1" Details="7800000041" SubDetails="50 11 654321" BrokerRef="на неделю"/>
   </BOARD>
  </FIRM>
 </SEM02D>
</MICEX_DOC>
