<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="56" DOC_TYPE_ID="SEM03CR" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000100000"/>
 <SEM03CR TradeDate="2026-03-31" Weekday="Вторник" MainFirmId="MC0000100000" FirmName="Акционерное общество «Норд Брокер»" FirmINN="7700000016">
  <FIRM FirmID="MC0000100000">
   <CURRENCY CurrencyId="RUB">
    <BOARD BoardId="CRED" BoardName="Кредиты">
     <SETTLEDATE SettleDate="2026-03-31">
      <TRDACC TrdAccId="L01+00001F00" ClearingCenterId="НКЦ">
       <RECORDS RecNo="1" TradeNo="29" TradeTime="17:11:00" BuySell="S" DecimalsOffer="2" OrderNo="261" OrdType="LOQ" OrdTypeCode="ACR" SettleCode="S0" Decimals="2" CPFirmId="MC0000200000" CPFirmShortName="ООО «Волга Капитал»" CPfirmINN="7800000027" CPTrdAccId="D01+00002F00" RateType="FIX" CrValue="5000000" ReturnDate="2026-04-10" CrTerm="10" CrRate="18.25" OutStandingReturnValue="5025000" TradeType="CR" ExchComm="50" RefundRate="0.02" UserId="MU0000100001" MatchRef="R31" BrokerRef="кредит"/>
      </TRDACC>
     </SETTLEDATE>
    </BOARD>
   </CURRENCY>
  </FIRM>
 </SEM03CR>
</MICEX_DOC>
