<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="72" DOC_TYPE_ID="SEM03D" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM03D TradeDate="2026-03-31" DocDayNo="1" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <FIRM FirmID="MC0000200000">
   <CURRENCY CurrencyId="RUB">
    <BOARD BoardId="DEAU" BoardName="Депозиты с ЦК: Аукцион">
     <SETTLEDATE SettleDate="2026-03-31">
      <TRDACC TrdAccId="D01+00002F00" ClearingCenterId="НКЦ">
       <RECORDS RecNo="1" OfferNo="27" TradeTime="16:00:00" BuySell="B" SettleCode="Y0" Decimals="4" ExchComm="20" OrderNo="242" OrdType="LSQ" OrdTypeCode="NCLF" CPFirmId="MC9999900000" CPFirmShortName="Клиринговый центр" CPfirmINN="7700000070" CPTrdAccId="K01+99999F00" DepoValue="2000000" ReturnDate="2026-04-07" RateType="FIX" DepoRate="14.6" TradeType="D" IsHidden="N" UserId="MU0000200001" ClientCode="FUND1" Details="7800000041" SubDetails="50 11 654321" BrokerRef="остатки"/>
      </TRDACC>
     </SETTLEDATE>
    </BOARD>
    <BOARD BoardId="DEPA" BoardName="Депозиты с ЦК адресные">
     <SETTLEDATE SettleDate="2026-03-31">
      <TRDACC TrdAccId="D01+00002F00" ClearingCenterId="НКЦ">
       <RECORDS RecNo="2" OfferNo="28" TradeTime="16:31:00" BuySell="B" SettleCode="Y0" Decimals="4" ExchComm="10" OrderNo="252" OrdType="LOQ" OrdTypeCode="ACF" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»" CPfirmINN="7700000016" CPTrdAccId="L01+00001F00" DepoValue="1000000" ReturnDate="2026-04-07" RateType="FIX" DepoRate="10.95" TradeType="D" IsHidden="Y" UserId="MU0000200001" ClientCode="FUND1" Details="7800000041" SubDetails="50 11 654321" BrokerRef="на неделю"/>
      </TRDACC>
     </SETTLEDATE>
    </BOARD>
   </CURRENCY>
  </FIRM>
 </SEM03D>
</MICEX_DOC>
