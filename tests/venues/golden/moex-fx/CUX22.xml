<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="108" DOC_TYPE_ID="CUX22" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MB0000100000"/>
 <CUX22 ReportDate="2026-03-31" FirmId="MB0000100000" FirmName="Акционерное общество «Норд Брокер»" FirmNameEN="Nord Broker JSC">
  <CLEARPART ClearingFirmId="MB0000300000" ClearingFirmName="Публичное акционерное общество «Урал Траст»" ClearingFirmNameEN="Ural Trust PJSC">
   <SETTLE ExtSettleCode="00310">
    <TRADEACC ExtTradeCode="0031001" ExtTradeCodeType="Client">
     <SESSION AddSession="N" SessionName="Основная сессия" SessionNameEN="Main session">
      <CURRPAIR CurrencyId="GLD" CurrencyName="Золото" CurrencyNameEN="Gold" CoCurrencyId="RUB" CoCurrencyName="Российский рубль" CoCurrencyNameEN="Russian rouble">
       <SECURITY SecurityId="GLDRUB_TOM" SecShortName="GLDRUB_TOM" FaceValue="1">
        <SETTLEDATE SettleDate="2026-04-01">
         <GROUP TradeGroup="T">
          <RECORDS OrderNo="307" UserId="MD0000100001" ASP="MD0000100001" EntryTime="10:20:00" BuySell="B" OrderType="NO" Quantity="10" Decimals="1" Price="9512.3" Status="M" Balance="0" CPFirmId="MB0000200000" TrdAccId="MB00001L0001" ClientCode="007" Details="45 09 123456" BoardId="CNGD" BoardName="Внесистемные сделки" BoardNameEN="Negotiated trades"/>
         </GROUP>
        </SETTLEDATE>
       </SECURITY>
      </CURRPAIR>
      <CURRPAIR CurrencyId="KZT" CurrencyName="Казахстанский тенге" CurrencyNameEN="Kazakhstani tenge" CoCurrencyId="RUB" CoCurrencyName="Российский рубль" CoCurrencyNameEN="Russian rouble">
       <SECURITY SecurityId="KZTRUB_TOM" SecShortName="KZTRUB_TOM" FaceValue="100">
        <SETTLEDATE SettleDate="2026-04-01">
         <GROUP TradeGroup="T">
          <RECORDS OrderNo="305" AlgoOrderNo="9001" UserId="MS0000100002" ASP="MD0000100001" EntryTime="10:10:00" BuySell="S" OrderType="LSW" Quantity="200000" Decimals="4" Price="16.25" Status="M" Balance="0" TrdAccId="MB00001L0001" ClientCode="008" Details="KZ 0123456" SubDetails="N 7654321" BoardId="CETS" BoardName="Системные сделки" BoardNameEN="Order-book trades"/>
         </GROUP>
        </SETTLEDATE>
       </SECURITY>
      </CURRPAIR>
      <CURRPAIR CurrencyId="USD" CurrencyName="Доллар США" CurrencyNameEN="US dollar" CoCurrencyId="RUB" CoCurrencyName="Российский рубль" CoCurrencyNameEN="Russian rouble">
       <SECURITY SecurityId="USDRUB_FIX0" SecShortName="USDRUBFIX0" FaceValue="1">
        <SETTLEDATE SettleDate="2026-04-01" FixingDate="2026-03-31">
         <GROUP TradeGroup="T">
          <RECORDS OrderNo="313" UserId="MD0000100001" ASP="MD0000100001" EntryTime="11:10:00" BuySell="B" OrderType="MS" Quantity="50000" Decimals="4" Status="M" Balance="0" TrdAccId="MB00001L0001" ClientCode="007" Details="45 09 123456" BoardId="FIXS" BoardName="Фикс: системные" BoardNameEN="Fixing: order book"/>
         </GROUP>
        </SETTLEDATE>
       </SECURITY>
       <SECURITY SecurityId="USDRUB_TOM" SecShortName="USDRUB_TOM" FaceValue="1">
        <SETTLEDATE SettleDate="2026-04-01">
         <GROUP TradeGroup="T">
          <RECORDS OrderNo="301" IsActualMM="Y" UserId="MS0000100002" ASP="MD0000100001" EntryTime="10:00:00" BuySell="B" OrderType="LS" Quantity="3000000" QuantityHidden="2000000" Decimals="4" Price="80.5025" Status="W" AmendTime="10:30:00" Balance="2995000" TrdAccId="MB00001L0001" ClientCode="008" Details="KZ 0123456" SubDetails="N 7654321" BoardId="CETS" BoardName="Системные сделки" BoardNameEN="Order-book trades"/>
         </GROUP>
        </SETTLEDATE>
       </SECURITY>
       <SECURITY SecurityId="USDRUB_WAP1" SecShortName="USDRUBWAP1" FaceValue="1">
        <SETTLEDATE SettleDate="2026-04-02" FixingDate="2026-04-01">
         <GROUP TradeGroup="T">
          <RECORDS OrderNo="315" UserId="MD0000100001" ASP="MD0000100001" EntryTime="11:20:00" BuySell="S" OrderType="NO" Quantity="30000" Decimals="4" Status="M" Balance="0" CPFirmId="MB0000200000" TrdAccId="MB00001L0001" ClientCode="007" Details="45 09 123456" BoardId="WAPN" BoardName="Средневзвешенные: внесистемные" BoardNameEN="Weighted average: negotiated"/>
         </GROUP>
        </SETTLEDATE>
       </SECURITY>
       <SECURITY SecurityId="USD_TODTOM" SecShortName="USD_TODTOM" FaceValue="1">
        <SETTLEDATE SettleDate="2026-03-31">
         <GROUP TradeGroup="S">
          <RECORDS OrderNo="309" AlgoOrderNo="9002" UserId="MD0000100001" ASP="MD0000100001" EntryTime="10:40:00" BuySell="B" OrderType="LSN" BasePrice="80.48" Quantity="100000" Decimals="5" Price="0.03125" Status="M" Balance="0" TrdAccId="MB00001L0001" ClientCode="007" Details="45 09 123456" BoardId="CETS" BoardName="Системные сделки" BoardNameEN="Order-book trades"/>
         </GROUP>
        </SETTLEDATE>
       </SECURITY>
       <SECURITY SecurityId="USD_TOM1W" SecShortName="USD_TOM1W" FaceValue="1">
        <SETTLEDATE SettleDate="2026-04-01">
         <GROUP TradeGroup="S">
          <RECORDS OrderNo="311" UserId="MS0000100002" ASP="MD0000100001" EntryTime="11:00:00" BuySell="S" OrderType="NO" BasePrice="80.5" Quantity="200000" Decimals="4" Price="0.21" Status="M" Balance="0" CPFirmId="MB0000200000" TrdAccId="MB00001L0001" ClientCode="008" Details="KZ 0123456" SubDetails="N 7654321" BoardId="CNGD" BoardName="Внесистемные сделки" BoardNameEN="Negotiated trades"/>
         </GROUP>
        </SETTLEDATE>
       </SECURITY>
      </CURRPAIR>
     </SESSION>
    </TRADEACC>
    <TRADEACC ExtTradeCode="0031002" ExtTradeCodeType="Trade">
     <SESSION AddSession="N" SessionName="Основная сессия" SessionNameEN="Main session">
      <CURRPAIR CurrencyId="USD" CurrencyName="Доллар США" CurrencyNameEN="US dollar" CoCurrencyId="RUB" CoCurrencyName="Российский рубль" CoCurrencyNameEN="Russian rouble">
       <SECURITY SecurityId="USDRUB_TOD" SecShortName="USDRUB_TOD" FaceValue="1">
        <SETTLEDATE SettleDate="2026-03-31">
         <GROUP TradeGroup="T">
          <RECORDS OrderNo="303" UserId="MD0000100001" ASP="MD0000100001" EntryTime="10:05:00" BuySell="S" OrderType="LS" Quantity="2000" Decimals="4" Price="80.48" Status="M" Balance="0" TrdAccId="MB00001S0001" BoardId="CETS" BoardName="Системные сделки" BoardNameEN="Order-book trades"/>
         </GROUP>
        </SETTLEDATE>
       </SECURITY>
       <SECURITY SecurityId="USD_TODTOM" SecShortName="USD_TODTOM" FaceValue="1">
        <SETTLEDATE SettleDate="2026-03-31">
         <GROUP TradeGroup="S">
          <RECORDS OrderNo="317" UserId="MD0000100001" ASP="MD0000100001" EntryTime="18:00:00" BuySell="S" OrderType="NO" BasePrice="80.48" Quantity="100000" Decimals="5" Price="0.05" Status="M" Balance="0" TrdAccId="MB00001S0001" BoardId="LICU" BoardName="Режим урегулирования" BoardNameEN="Settlement of defaults"/>
         </GROUP>
        </SETTLEDATE>
       </SECURITY>
      </CURRPAIR>
     </SESSION>
    </TRADEACC>
   </SETTLE>
  </CLEARPART>
 </CUX22>
</MICEX_DOC>
