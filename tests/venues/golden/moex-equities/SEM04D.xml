<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="92" DOC_TYPE_ID="SEM04D" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM04D TradeDate="2026-03-31" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <FIRM FirmID="MC0000200000">
   <CURRENCY CurrencyId="RUB">
    <BOARD BoardId="DEPA" BoardName="Депозиты с ЦК адресные">
     <SETTLEDATE SettleDate="2026-03-31">
      <TRDACC TrdAccId="D01+00002F00" ClearingCenterId="НКЦ">
       <RECORDS RecNo="1" TradeNo="601" TradeTime="17:00:00" BuySell="B" SettleCode="Y0" Decimals="4" CPFirmId="MC9999900000" CPFirmShortName="Клиринговый центр" CPfirmINN="7700000070" CPTrdAccId="K01+99999F00" RateType="FIX" DepoValue="3000000" ReturnDate="2026-04-07" DepoRate="13.3833333" OutStandingReturnValue="3007700" TradeType="D" UserId="MU0000200001" ClientCode="FUND1" Details="7800000041" SubDetails="50 11 654321" BrokerRef="сводный">
        <RECORDS_DETAIL RecNoOffer="1" DecimalsOffer="4" OrderNo="242" OrdType="LSQ" OrdTypeCode="NCLF" OfferNo="27" OfferDate="2026-03-31" OfferValue="2000000" OfferRate="14.6" IsHidden="N"/>
        <RECORDS_DETAIL RecNoOffer="2" DecimalsOffer="4" OrderNo="252" OrdType="LOQ" OrdTypeCode="ACF" OfferNo="28" OfferDate="2026-03-31" OfferValue="1000000" OfferRate="10.95" IsHidden="Y"/>
       </RECORDS>
      </TRDACC>
     </SETTLEDATE>
    </BOARD>
   </CURRENCY>
  </FIRM>
 </SEM04D>
</MICEX_DOC>
