<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="109" DOC_TYPE_ID="CUX33" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MB0000100000"/>
 <CUX33 ReportDate="2026-03-31" FirmId="MB0000100000" FirmName="Акционерное общество «Норд Брокер»" FirmNameEN="Nord Broker JSC">
  <CLEARPART ClearingFirmId="MB0000300000" ClearingFirmName="Публичное акционерное общество «Урал Траст»" ClearingFirmNameEN="Ural Trust PJSC">
   <SETTLE ExtSettleCode="00310">
    <TRADEACC ExtTradeCode="0031001" ExtTradeCodeType="Client">
     <SESSION AddSession="N" SessionName="Основная сессия" SessionNameEN="Main session">
      <GROUP TradeGroup="F">
       <CURRPAIR CurrencyId="USD" CurrencyName="Доллар США" CurrencyNameEN="US dollar" CoCurrencyId="RUB" CoCurrencyName="Российский рубль" CoCurrencyNameEN="Russian rouble" FaceValue="1">
        <SECURITY SecurityId="USDRUB_FIX0" SecShortName="USDRUBFIX0">
         <RECORDS TradeNo="511" BuySell="B" OrderNo="313" TradeTime="11:10:02" FixingDate="2026-03-31" TradeType="T" Decimals="4" Price="80.4931" Quantity="50000" Value="4024655" TrdAccId="MB00001L0001" ClientCode="007" Details="45 09 123456" BoardId="FIXS" BoardName="Фикс: системные" BoardNameEN="Fixing: order book"/>
        </SECURITY>
        <SECURITY SecurityId="USDRUB_WAP1" SecShortName="USDRUBWAP1">
         <RECORDS TradeNo="512" BuySell="S" OrderNo="315" TradeTime="11:20:02" FixingDate="2026-04-01" TradeType="N" Decimals="4" Quantity="30000" CPFirmId="MB0000200000" TrdAccId="MB00001L0001" ClientCode="007" Details="45 09 123456" BoardId="WAPN" BoardName="Средневзвешенные: внесистемные" BoardNameEN="Weighted average: negotiated"/>
        </SECURITY>
       </CURRPAIR>
      </GROUP>
      <GROUP TradeGroup="S">
       <CURRPAIR CurrencyId="USD" CurrencyName="Доллар США" CurrencyNameEN="US dollar" CoCurrencyId="RUB" CoCurrencyName="Российский рубль" CoCurrencyNameEN="Russian rouble" FaceValue="1">
        <SECURITY SecurityId="USD_TODTOM" SecShortName="USD_TODTOM">
         <RECORDS TradeNo="505" BuySell="B" OrderNo="309" AlgoOrderNo="9002" TradeTime="10:40:02" TradeType="S" BasePrice="80.48" Decimals="5" Price="0.03125" Quantity="100000" Value="8051125" TrdAccId="MB00001L0001" ClientCode="007" Details="45 09 123456" RepoTradeNo="505" BoardId="CETS" BoardName="Системные сделки" BoardNameEN="Order-book trades"/>
        </SECURITY>
        <SECURITY SecurityId="USD_TOM1W" SecShortName="USD_TOM1W">
         <RECORDS TradeNo="508" BuySell="S" OrderNo="311" TradeTime="11:00:02" TradeType="W" BasePrice="80.5" Decimals="4" Price="0.21" Quantity="200000" Value="16142000" CPFirmId="MB0000200000" TrdAccId="MB00001L0001" ClientCode="008" Details="KZ 0123456" SubDetails="N 7654321" RepoTradeNo="508" BoardId="CNGD" BoardName="Внесистемные сделки" BoardNameEN="Negotiated trades"/>
        </SECURITY>
       </CURRPAIR>
      </GROUP>
     </SESSION>
    </TRADEACC>
    <TRADEACC ExtTradeCode="0031002" ExtTradeCodeType="Trade">
     <SESSION AddSession="Y" SessionName="Основная сессия (урегулирование неисполненных обязательств)" SessionNameEN="Main session (settlement of defaults)">
      <GROUP TradeGroup="S">
       <CURRPAIR CurrencyId="USD" CurrencyName="Доллар США" CurrencyNameEN="US dollar" CoCurrencyId="RUB" CoCurrencyName="Российский рубль" CoCurrencyNameEN="Russian rouble" FaceValue="1">
        <SECURITY SecurityId="USD_TODTOM" SecShortName="USD_TODTOM">
         <RECORDS TradeNo="513" BuySell="S" OrderNo="317" TradeTime="18:00:02" TradeType="S" BasePrice="80.48" Decimals="5" Price="0.05" Quantity="100000" Value="8053000" TrdAccId="MB00001S0001" RepoTradeNo="513" BoardId="LICU" BoardName="Режим урегулирования" BoardNameEN="Settlement of defaults"/>
        </SECURITY>
       </CURRPAIR>
      </GROUP>
     </SESSION>
    </TRADEACC>
   </SETTLE>
  </CLEARPART>
 </CUX33>
</MICEX_DOC>
