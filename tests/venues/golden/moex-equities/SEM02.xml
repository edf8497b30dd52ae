<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="48" DOC_TYPE_ID="SEM02" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000100000"/>
 <SEM02 TradeDate="2026-03-31" TradeSessionDate="2026-03-31" Weekday="Вторник" MainFirmId="MC0000100000" FirmName="Акционерное общество «Норд Брокер»" FirmINN="7700000016">
  <SESSION SessionNo="1">
   <FIRM FirmID="MC0000100000">
    <BOARD BoardId="AUCT" BoardName="Размещение: Аукцион">
     <ACTIVATIONDATE>
      <RECORDS RecNo="1" OrderNo="211" TransNo="8211" Status="M" OrdType="LSQ" OrdTypeCode="NLP" BuySell="B" SecurityId="TRNO01" SecShortName="ТрансОка01" PriceType="PERC" CurrencyId="RUB" Decimals="2" Price="98" Quantity="100" Value="78400" ClearingCenterId="НКЦ" TrdAccId="L01+00001F00" EntryTime="12:40:00" SettleCode="B1" AccInt="870" UserId="MU0000100001" ASP="MU0000100001" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" MatchRef="R31" BrokerRef="заявка 1" ClearingFirmID="MC0000300000"/>
      <RECORDS RecNo="2" OrderNo="212" TransNo="8212" Status="C" OrdType="LSQ" OrdTypeCode="NLP" BuySell="B" SecurityId="TRNO01" SecShortName="ТрансОка01" PriceType="PERC" CurrencyId="RUB" Decimals="2" Price="97" Quantity="300" Value="232800" ClearingCenterId="НКЦ" TrdAccId="L01+00001F00" EntryTime="12:41:00" AmendTime="13:00:01" SettleCode="B1" AccInt="2610" UserId="MU0000100001" ASP="MU0000100001" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" ClearingFirmID="MC0000300000"/>
      <RECORDS RecNo="3" OrderNo="213" TransNo="8213" Status="C" OrdType="MSQ" OrdTypeCode="NSC" BuySell="B" SecurityId="TRNO01" SecShortName="ТрансОка01" PriceType="PERC" CurrencyId="RUB" Decimals="2" Quantity="50" Value="40000" ClearingCenterId="НКЦ" TrdAccId="L01+00001F00" EntryTime="12:42:00" AmendTime="13:00:01" SettleCode="B1" AccInt="435" UserId="MU0000100001" ASP="MU0000100001" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" ClearingFirmID="MC0000300000"/>
     </ACTIVATIONDATE>
    </BOARD>
    <BOARD BoardId="DEAU" BoardName="Депозиты с ЦК: Аукцион">
     <ACTIVATIONDATE>
      <RECORDS RecNo="4" OrderNo="241" TransNo="8241" Status="M" OrdType="LSQ" OrdTypeCode="NCL" BuySell="S" SecurityId="KSU_GCB" SecShortName="КСУ Облиг" PriceType="CASH" CurrencyId="RUB" Decimals="4" Value="2000000" ClearingCenterId="НКЦ" TrdAccId="L01+00001F00" EntryTime="15:40:00" SettleCode="Y0" RateType="FIX" RepoRate="14.6" RepoValue="2000000" RepoPeriod="7" UserId="MU0000100001" ASP="MU0000100001" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" ClearingFirmID="MC0000300000"/>
     </ACTIVATIONDATE>
    </BOARD>
    <BOARD BoardId="DEPA" BoardName="Депозиты с ЦК адресные">
     <ACTIVATIONDATE>
      <RECORDS RecNo="5" OrderNo="251" TransNo="8251" Status="M" OrdType="LOQ" OrdTypeCode="AC" BuySell="S" SecurityId="KSU_GCB" SecShortName="КСУ Облиг" PriceType="CASH" CurrencyId="RUB" Decimals="4" Value="1000000" ClearingCenterId="НКЦ" TrdAccId="L01+00001F00" EntryTime="16:30:00" SettleCode="Y0" CPFirmId="MC0000200000" CPFirmShortName="ООО «Волга Капитал»" CPfirmINN="7800000027" RateType="FIX" RepoRate="10.95" RepoValue="1000000" RepoPeriod="7" UserId="MU0000100001" ASP="MU0000100001" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" ClearingFirmID="MC0000300000"/>
     </ACTIVATIONDATE>
    </BOARD>
    <BOARD BoardId="PTEQ" BoardName="РПС с ЦК">
     <ACTIVATIONDATE>
      <RECORDS RecNo="6" OrderNo="205" TransNo="8205" Status="M" OrdType="LOQ" OrdTypeCode="AN" BuySell="B" SecurityId="VLGN" SecShortName="ВолгаНефть" PriceType="CASH" CurrencyId="RUB" Decimals="2" Price="249" Quantity="100" Value="24900" ClearingCenterId="НКЦ" TrdAccId="L01+00001F00" EntryTime="11:00:00" SettleCode="Y0" CPFirmId="MC0000200000" CPFirmShortName="ООО «Волга Капитал»" CPfirmINN="7800000027" UserId="MU0000100001" ASP="MU0000100001" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" ClearingFirmID="MC0000300000"/>
     </ACTIVATIONDATE>
    </BOARD>
    <BOARD BoardId="RPAU" BoardName="Аукцион РЕПО">
     <ACTIVATIONDATE>
      <RECORDS RecNo="7" OrderNo="221" TransNo="8221" Status="M" OrdType="LSQ" OrdTypeCode="ARB" BuySell="S" SecurityId="TRNO01" SecShortName="ТрансОка01" PriceType="PERC" CurrencyId="RUB" Decimals="3" Price="87.5" Quantity="100" Value="70000" ClearingCenterId="НРД" TrdAccId="L01+00001F00" EntryTime="13:40:00" SettleCode="S0" AccInt="840" CPFirmId="MC0000200000" CPFirmShortName="ООО «Волга Капитал»" CPfirmINN="7800000027" RateType="FIX" RepoRate="15.5" RepoValue="70840" RepoPeriod="7" Discount="10" LowerDiscount="8" UpperDiscount="12" UserId="MU0000100001" ASP="MU0000100001" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" ClearingFirmID="MC0000300000"/>
      <RECORDS RecNo="8" OrderNo="222" TransNo="8222" Status="C" OrdType="LSQ" OrdTypeCode="ARB" BuySell="S" SecurityId="TRNO01" SecShortName="ТрансОка01" PriceType="PERC" CurrencyId="RUB" Decimals="3" Price="87.5" Quantity="50" Value="35000" ClearingCenterId="НРД" TrdAccId="L01+00001F00" EntryTime="13:41:00" AmendTime="14:00:01" SettleCode="S0" AccInt="420" CPFirmId="MC0000200000" CPFirmShortName="ООО «Волга Капитал»" CPfirmINN="7800000027" RateType="FIX" RepoRate="15.5" RepoValue="35420" RepoPeriod="7" Discount="10" LowerDiscount="8" UpperDiscount="12" UserId="MU0000100001" ASP="MU0000100001" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" ClearingFirmID="MC0000300000"/>
     </ACTIVATIONDATE>
    </BOARD>
    <BOARD BoardId="RPMO" BoardName="РЕПО без ЦК">
     <ACTIVATIONDATE>
      <RECORDS RecNo="9" OrderNo="208" TransNo="8208" Status="M" OrdType="LOQ" OrdTypeCode="ARB" BuySell="S" SecurityId="TRNO01" SecShortName="ТрансОка01" SecSetId="BONDS_FIRST" SecSetShortName="Облигации" PriceType="PERC" CurrencyId="RUB" Decimals="3" Price="87.5" Quantity="100" Value="70000" ClearingCenterId="НКЦ" TrdAccId="L01+00001F00" EntryTime="12:00:00" SettleCode="S0" AccInt="840" CPFirmId="MC0000200000" CPFirmShortName="ООО «Волга Капитал»" CPfirmINN="7800000027" RateType="FIX" RepoRate="15.125" RepoValue="70840" RepoPeriod="161" EvergreenPeriod="2" Discount="10" LowerDiscount="8" UpperDiscount="12" UserId="MU0000100001" ASP="MU0000100001" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" RefundRate="0.05" MatchRef="R31" BrokerRef="репо" ClearingFirmID="MC0000300000" IsOpenRepo="Y"/>
     </ACTIVATIONDATE>
    </BOARD>
    <BOARD BoardId="RPSA" BoardName="РЕПО с ЦК: Симметр. аукцион">
     <ACTIVATIONDATE>
      <RECORDS RecNo="10" OrderNo="231" TransNo="8231" Status="C" OrdType="LSQ" OrdTypeCode="NCL" BuySell="S" SecurityId="TRNO01" SecShortName="ТрансОка01" SecSetId="BONDS_FIRST" SecSetShortName="Облигации" PriceType="PERC" CurrencyId="RUB" Decimals="3" Price="87.5" Quantity="200" Value="140000" ClearingCenterId="НКЦ" TrdAccId="L01+00001F00" EntryTime="14:40:00" AmendTime="15:00:01" SettleCode="Y0" AccInt="1680" RateType="FLOATING" Benchmark="RUONIA" RepoRate="0.4" RepoValue="141680" RepoPeriod="7" Discount="10" LowerDiscount="8" UpperDiscount="12" UserId="MU0000100001" ASP="MU0000100001" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" ClearingFirmID="MC0000300000"/>
     </ACTIVATIONDATE>
    </BOARD>
    <BOARD BoardId="TQBR" BoardName="Т+: Основной режим">
     <ACTIVATIONDATE ActivationDate="2026-03-31T10:01:00">
      <RECORDS RecNo="11" OrderNo="201" TransNo="8201" Status="C" OrdType="LSQ" OrdTypeCode="NM" BuySell="B" SecurityId="VLGN" SecShortName="ВолгаНефть" PriceType="CASH" CurrencyId="RUB" Decimals="2" Price="250.1" InitialPrice="250.12" Quantity="50" QuantityVisible="10" Value="12505" ClearingCenterId="НКЦ" TrdAccId="L01+00001F00" EntryTime="10:00:05" ActTime="10:01:01" AmendTime="18:50:00" SettleCode="Y1" UserId="MS0000100002" ASP="MU0000100001" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" BrokerRef="алго VWAP" ClearingFirmID="MC0000300000" IsActualMM="Y" LiqSource="I"/>
     </ACTIVATIONDATE>
    </BOARD>
   </FIRM>
  </SESSION>
  <SESSION SessionNo="2">
   <FIRM FirmID="MC0000100000">
    <BOARD BoardId="TQBR" BoardName="Т+: Основной режим">
     <ACTIVATIONDATE>
      <RECORDS RecNo="12" OrderNo="204" TransNo="8204" Status="M" OrdType="MSW" OrdTypeCode="NSQ" BuySell="S" SecurityId="VLGN" SecShortName="ВолгаНефть" PriceType="CASH" CurrencyId="RUB" Decimals="2" Quantity="10" Value="2510" ClearingCenterId="НКЦ" TrdAccId="L01+00001F00" EntryTime="20:01:00" SettleCode="Y1" UserId="MU0000100001" ASP="MU0000100001" ClientCode="007" Details="KZ 0123456" SubDetails="45 09 123456" Category="КПУР" ClientType="7A" ClearingFirmID="MC0000300000"/>
     </ACTIVATIONDATE>
    </BOARD>
   </FIRM>
  </SESSION>
 </SEM02>
</MICEX_DOC>
