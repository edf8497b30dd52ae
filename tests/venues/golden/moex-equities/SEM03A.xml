<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="88" DOC_TYPE_ID="SEM03A" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM03A TradeDate="2026-03-31" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <CURRENCY CurrencyId="RUB">
   <BOARD BoardId="AUCT" BoardName="Размещение: Аукцион">
    <SETTLEDATE SettleDate="2026-04-01">
     <SECURITY SecurityId="TRNO01" SecShortName="ТрансОка01" SecName="Облигации ТрансОка, выпуск 1" SecurityType="об" InitialFaceValue="1000" SecCurrencyId="RUB" PriceType="PERC">
      <TRDACC TrdAccId="D01+00002F00" ClearingCenterId="НКЦ">
       <RECORDS RecNo="1" TradeNo="24" TradeTime="13:00:00" BuySell="S" SettleCode="B1" Decimals="2" Price="98" Quantity="100" Value="78400" ExchComm="7.84" OrderNo="214" OrdType="LSQ" OrdTypeCode="NLP" CPOrderNo="211" AccInt="870" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»" CPfirmINN="7700000016" CPTrdAccId="L01+00001F00" TradeType="P" UserId="MU0000200001" Yield="16.72" ExtRef="gw1" ClientCode="FUND1" Details="7800000041" SubDetails="50 11 654321" MatchRef="R31" BrokerRef="размещение"/>
      </TRDACC>
     </SECURITY>
    </SETTLEDATE>
   </BOARD>
  </CURRENCY>
 </SEM03A>
</MICEX_DOC>
