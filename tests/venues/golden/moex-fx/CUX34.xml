<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="110" DOC_TYPE_ID="CUX34" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MB0000100000"/>
 <CUX34 EntrytDate="2026-03-31" FirmId="MB0000100000" FirmName="Акционерное общество «Норд Брокер»" FirmNameEN="Nord Broker JSC" FirmINN="7700000016">
  <USER UserId="MS0000100002">
   <RECORDS RecNo="1" TransNo="8301" EntryTime="10:00:00" Status="Y" BuySell="B" BoardID="CETS" SecurityId="USDRUB_TOM" Quantity="3000000" QuantityHidden="2000000" Decimals="4" Price="80.5025" AmendTime="10:30:00" ClientCode="008" TrdAccId="MB00001L0001" BrokerRef="fix-17" Details="KZ 0123456" SubDetails="N 7654321" Message="Заявка 301 принята"/>
   <RECORDS RecNo="2" TransNo="8305" AlgoOrderNo="9001" EntryTime="10:10:00" Status="Y" BuySell="S" BoardID="CETS" SecurityId="KZTRUB_TOM" Quantity="200000" Decimals="4" Price="16.25" ClientCode="008" TrdAccId="MB00001L0001" Details="KZ 0123456" SubDetails="N 7654321" Message="Заявка 305 принята"/>
   <RECORDS RecNo="3" TransNo="8311" EntryTime="11:00:00" Status="Y" BuySell="S" BoardID="CNGD" SecurityId="USD_TOM1W" BasePrice="80.5" Quantity="200000" Decimals="4" Price="0.21" CPFirmId="MB0000200000" ClientCode="008" TrdAccId="MB00001L0001" Details="KZ 0123456" SubDetails="N 7654321" Message="Заявка 311 принята"/>
   <RECORDS RecNo="4" TransNo="8400" EntryTime="18:10:00" Status="N" BuySell="B" BoardID="CETS" SecurityId="USDRUB_TOM" Quantity="900000000" Decimals="4" Price="80.5" ClientCode="008" TrdAccId="MB00001L0001" BrokerRef="fix-18" Details="KZ 0123456" SubDetails="N 7654321" MisType="(008) Получен отчет о невозможности регистрации заявки от Клиринговой организации" MisTypeEN="(008) Refused by the clearing house" Message="Недостаточно средств"/>
  </USER>
 </CUX34>
</MICEX_DOC>
