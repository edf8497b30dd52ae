<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="47" DOC_TYPE_ID="SEM03" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000100000"/>
 <SEM03 TradeDate="2026-03-31" TradeSessionDate="2026-03-31" DocDayNo="1" Weekday="Вторник" MainFirmId="MC0000100000" FirmName="Акционерное общество «Норд Брокер»" FirmINN="7700000016">
  <SESSION SessionNo="1">
   <FIRM FirmID="MC0000100000">
    <CURRENCY CurrencyId="RUB">
     <BOARD BoardId="AUCT" BoardName="Размещение: Аукцион">
      <SETTLEDATE SettleDate="2026-04-01">
       <SECURITY SecurityId="TRNO01" SecShortName="ТрансОка01" SecName="Облигации ТрансОка, выпуск 1" SecurityType="об" InitialFaceValue="1000" FaceValue="800" SecCurrencyId="RUB" PriceType="PERC">
        <TRDACC TrdAccId="L01+00001F00" ClearingCenterId="НКЦ">
         <RECORDS RecNo="1" TradeNo="24" TradeTime="13:00:00" BuySell="B" SettleCode="B1" Decimals="2" Price="98" Quantity="100" Value="78400" Amount="79270" ExchComm="7.84" FaceAmount="80000" OrderNo="211" OrdType="LSQ" OrdTypeCode="NLP" AccInt="870" TradeType="P" UserId="MU0000100001" Yield="16.72" Period="N" ExtRef="gw1" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" MatchRef="R31" BrokerRef="заявка 1" ClearingFirmID="MC0000300000" IsHidden="N"/>
        </TRDACC>
       </SECURITY>
      </SETTLEDATE>
     </BOARD>
     <BOARD BoardId="DEAU" BoardName="Депозиты с ЦК: Аукцион">
      <SETTLEDATE SettleDate="2026-03-31">
       <SECURITY SecurityId="KSU_GCB" SecShortName="КСУ Облиг" SecName="КСУ Облиг" SecurityType="ксу" InitialFaceValue="1" FaceValue="1" SecCurrencyId="RUB" PriceType="CASH">
        <TRDACC TrdAccId="L01+00001F00" ClearingCenterId="НКЦ">
         <RECORDS RecNo="2" TradeNo="27" TradeTime="16:00:00" BuySell="S" SettleCode="Y0" Decimals="4" Amount="2000000" ExchComm="20" OrderNo="241" OrdType="LSQ" OrdTypeCode="NCL" CPFirmId="MC9999900000" CPFirmShortName="Клиринговый центр" CPfirmINN="7700000070" CPTrdAccId="K01+99999F00" RepoValue="2000000" RepoPeriod="7" RateType="FIX" RepoRate="14.6" OutStandingReturnValue="2005600" TradeType="H" UserId="MU0000100001" Period="N" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" ClearingFirmID="MC0000300000" IsHidden="N"/>
        </TRDACC>
       </SECURITY>
      </SETTLEDATE>
     </BOARD>
     <BOARD BoardId="DEPA" BoardName="Депозиты с ЦК адресные">
      <SETTLEDATE SettleDate="2026-03-31">
       <SECURITY SecurityId="KSU_GCB" SecShortName="КСУ Облиг" SecName="КСУ Облиг" SecurityType="ксу" InitialFaceValue="1" FaceValue="1" SecCurrencyId="RUB" PriceType="CASH">
        <TRDACC TrdAccId="L01+00001F00" ClearingCenterId="НКЦ">
         <RECORDS RecNo="3" TradeNo="28" TradeTime="16:31:00" BuySell="S" SettleCode="Y0" Decimals="4" Amount="1000000" ExchComm="10" OrderNo="251" OrdType="LOQ" OrdTypeCode="AC" CPFirmId="MC0000200000" CPFirmShortName="ООО «Волга Капитал»" CPfirmINN="7800000027" CPTrdAccId="D01+00002F00" RepoValue="1000000" RepoPeriod="7" RateType="FIX" RepoRate="10.95" OutStandingReturnValue="1002100" TradeType="J" UserId="MU0000100001" Period="N" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" ClearingFirmID="MC0000300000" IsHidden="N"/>
        </TRDACC>
       </SECURITY>
      </SETTLEDATE>
     </BOARD>
     <BOARD BoardId="PTEQ" BoardName="РПС с ЦК">
      <SETTLEDATE SettleDate="2026-03-31">
       <SECURITY SecurityId="VLGN" SecShortName="ВолгаНефть" SecName="Акции ВолгаНефть" SecurityType="ао" InitialFaceValue="5" FaceValue="5" SecCurrencyId="RUB" PriceType="CASH">
        <TRDACC TrdAccId="L01+00001F00" ClearingCenterId="НКЦ">
         <RECORDS RecNo="4" TradeNo="22" TradeTime="11:01:00" BuySell="B" SettleCode="Y0" Decimals="2" Price="249" Quantity="100" Value="24900" Amount="24900" ExchComm="2.49" FaceAmount="500" OrderNo="205" OrdType="LOQ" OrdTypeCode="AN" CPFirmId="MC0000200000" CPFirmShortName="ООО «Волга Капитал»" CPfirmINN="7800000027" CPTrdAccId="D01+00002F00" TradeType="N" CancelOrder="501" IsCancel="Y" UserId="MU0000100001" Period="N" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" ClearingFirmID="MC0000300000" IsHidden="N"/>
        </TRDACC>
       </SECURITY>
      </SETTLEDATE>
     </BOARD>
     <BOARD BoardId="RPAU" BoardName="Аукцион РЕПО">
      <SETTLEDATE SettleDate="2026-03-31">
       <SECURITY SecurityId="TRNO01" SecShortName="ТрансОка01" SecName="Облигации ТрансОка, выпуск 1" SecurityType="об" InitialFaceValue="1000" FaceValue="800" SecCurrencyId="RUB" PriceType="PERC">
        <TRDACC TrdAccId="L01+00001F00" ClearingCenterId="НРД">
         <RECORDS RecNo="5" TradeNo="25" TradeTime="14:00:00" BuySell="S" SettleCode="S0" Decimals="6" Price="87.5" Quantity="100" Value="70000" Amount="70840" ExchComm="7.09" FaceAmount="80000" OrderNo="221" OrdType="LSQ" OrdTypeCode="ARB" AccInt="840" CPFirmId="MC0000200000" CPFirmShortName="ООО «Волга Капитал»" CPfirmINN="7800000027" CPTrdAccId="D01+00002F00" RepoValue="70840" RepoPeriod="7" RateType="FIX" RepoRate="15.5" OutStandingReturnValue="71050.58" Discount="10" LowerDiscount="8" UpperDiscount="12" TradeType="R" UserId="MU0000100001" Period="N" Price2="87.500724" AccInt2="1050" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" ClearingFirmID="MC0000300000" IsHidden="N"/>
        </TRDACC>
       </SECURITY>
      </SETTLEDATE>
     </BOARD>
     <BOARD BoardId="RPMO" BoardName="РЕПО без ЦК">
      <SETTLEDATE SettleDate="2026-03-31">
       <SECURITY SecurityId="TRNO01" SecShortName="ТрансОка01" SecName="Облигации ТрансОка, выпуск 1" SecurityType="об" InitialFaceValue="1000" FaceValue="800" SecCurrencyId="RUB" PriceType="PERC">
        <TRDACC TrdAccId="L01+00001F00" ClearingCenterId="НКЦ">
         <RECORDS RecNo="6" SecSetId="BONDS_FIRST" SecSetShortName="Облигации" TradeNo="23" TradeTime="12:01:00" BuySell="S" SettleCode="S0" Decimals="6" Price="87.5" Quantity="100" Value="70000" Amount="70840" ExchComm="7.08" FaceAmount="80000" OrderNo="208" OrdType="LOQ" OrdTypeCode="ARB" AccInt="840" CPFirmId="MC0000200000" CPFirmShortName="ООО «Волга Капитал»" CPfirmINN="7800000027" CPTrdAccId="D01+00002F00" RepoValue="70840" RepoPeriod="161" EvergreenPeriod="2" RateType="FIX" RepoRate="15.125" OutStandingReturnValue="75566.15" Discount="10" LowerDiscount="8" UpperDiscount="12" TradeType="R" UserId="MU0000100001" Period="N" ExtRef="gw1" Price2="94.195184" AccInt2="210" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" RefundRate="0.05" MatchRef="R31" BrokerRef="репо" ClearingFirmID="MC0000300000" IsHidden="N" IsOpenRepo="Y"/>
        </TRDACC>
       </SECURITY>
      </SETTLEDATE>
     </BOARD>
     <BOARD BoardId="RPSA" BoardName="РЕПО с ЦК: Симметр. аукцион">
      <SETTLEDATE SettleDate="2026-03-31">
       <SECURITY SecurityId="TRNO01" SecShortName="ТрансОка01" SecName="Облигации ТрансОка, выпуск 1" SecurityType="об" InitialFaceValue="1000" FaceValue="800" SecCurrencyId="RUB" PriceType="PERC">
        <TRDACC TrdAccId="L01+00001F00" ClearingCenterId="НКЦ">
         <RECORDS RecNo="7" SecSetId="BONDS_FIRST" SecSetShortName="Облигации" TradeNo="26" TradeTime="15:00:00" BuySell="S" SettleCode="Y0" Decimals="6" Price="87.5" Quantity="100" Value="70000" Amount="70840" ExchComm="7.1" FaceAmount="80000" OrderNo="231" OrdType="LSQ" OrdTypeCode="NCL" AccInt="840" CPFirmId="MC9999900000" CPFirmShortName="Клиринговый центр" CPfirmINN="7700000070" CPTrdAccId="K01+99999F00" RepoValue="70840" RepoPeriod="7" RateType="FLOATING" Benchmark="RUONIA" RepoRate="0.4" Discount="10" LowerDiscount="8" UpperDiscount="12" TradeType="H" UserId="MU0000100001" Period="N" Price2="87.499025" AccInt2="1050" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" ClearingFirmID="MC0000300000" IsHidden="N"/>
        </TRDACC>
       </SECURITY>
      </SETTLEDATE>
     </BOARD>
     <BOARD BoardId="TQBR" BoardName="Т+: Основной режим">
      <SETTLEDATE SettleDate="2026-04-01">
       <SECURITY SecurityId="VLGN" SecShortName="ВолгаНефть" SecName="Акции ВолгаНефть" SecurityType="ао" InitialFaceValue="5" FaceValue="5" SecCurrencyId="RUB" PriceType="CASH">
        <TRDACC TrdAccId="L01+00001F00" ClearingCenterId="НКЦ">
         <RECORDS RecNo="8" TradeNo="21" TradeTime="10:15:00" BuySell="B" SettleCode="Y1" Decimals="2" Price="250.1" Quantity="20" Value="5002" Amount="5002" ExchComm="0.5" FaceAmount="100" OrderNo="201" OrdType="LSQ" OrdTypeCode="NM" CPFirmId="MC9999900000" CPFirmShortName="Клиринговый центр" CPfirmINN="7700000070" CPTrdAccId="K01+99999F00" TradeType="T" UserId="MS0000100002" Period="N" ExtRef="gw2" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" BrokerRef="алго VWAP" ClearingFirmID="MC0000300000" IsHidden="Y" IsActualMM="Y" LiqSource="I"/>
        </TRDACC>
       </SECURITY>
      </SETTLEDATE>
     </BOARD>
    </CURRENCY>
   </FIRM>
  </SESSION>
 </SEM03>
</MICEX_DOC>
