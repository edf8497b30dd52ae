<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="61" DOC_TYPE_ID="SEM42" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000100000"/>
 <SEM42 TradeDate="2026-03-31" TradeSessionDate="2026-03-31" Weekday="Вторник" MainFirmId="MC0000100000" FirmName="Акционерное общество «Норд Брокер»" FirmINN="7700000016">
  <FIRM FirmID="MC0000100000">
   <USER UserId="MS0000100002">
    <RECORDS RecNo="1" TransNo="8201" EntryTime="10:00:05" Status="Y" BuySell="B" BoardId="TQBR" SecurityId="VLGN" Price="250.1" Quantity="50" LotSize="10" CurrencyId="RUB" ClientCode="007" TrdAccId="L01+00001F00" BrokerRef="алго VWAP" MMOrder="Y" Message="Заявка 201 принята"/>
    <RECORDS RecNo="2" TransNo="8270" EntryTime="17:20:00" Status="N" BuySell="B" BoardId="TQBR" SecurityId="VLGN" Price="250.5" Quantity="900000" LotSize="10" CurrencyId="RUB" ClientCode="007" TrdAccId="L01+00001F00" BrokerRef="крупный блок" MisType="(008) Получен отчет о невозможности регистрации заявки от Клиринговой организации" Message="Недостаточно средств"/>
   </USER>
  </FIRM>
 </SEM42>
</MICEX_DOC>
