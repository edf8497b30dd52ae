<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="107" DOC_TYPE_ID="CUX23" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MB0000100000"/>
 <CUX23 ReportDate="2026-03-31" FirmId="MB0000100000" FirmName="Акционерное общество «Норд Брокер»" FirmNameEN="Nord Broker JSC">
  <CLEARPART ClearingFirmId="MB0000300000" ClearingFirmName="Публичное акционерное общество «Урал Траст»" ClearingFirmNameEN="Ural Trust PJSC">
   <SETTLE ExtSettleCode="00310">
    <TRADEACC ExtTradeCode="0031001" ExtTradeCodeType="Client">
     <SESSION AddSession="N" SessionName="Основная сессия" SessionNameEN="Main session">
      <CURRPAIR CurrencyId="GLD" CurrencyName="Золото" CurrencyNameEN="Gold" CoCurrencyId="RUB" CoCurrencyName="Российский рубль" CoCurrencyNameEN="Russian rouble">
       <SECURITY SecurityId="GLDRUB_TOM" SecShortName="GLDRUB_TOM" FaceValue="1">
        <SETTLEDATE SettleDate="2026-04-01">
         <GROUP TradeGroup="T">
          <MAINSEC MainSecurityId="" MainSecShortName="">
           <RECORDS TradeNo="504" BuySell="B" OrderNo="307" TradeDeriv="N" TradeTime="10:20:02" TradeType="N" Decimals="1" Price="9512.3" Quantity="10" Value="95123" CPFirmId="MB0000200000" Period="N" SettleCode="T1" UserId="MD0000100001" UserExchangeId="MOSC" ExchComm="0.57" ITSComm="0.24" ClrComm="0.62" SumComm="1.43" TrdAccId="MB00001L0001" ClientCode="007" Details="45 09 123456" BoardId="CNGD" BoardName="Внесистемные сделки" BoardNameEN="Negotiated trades"/>
          </MAINSEC>
         </GROUP>
        </SETTLEDATE>
       </SECURITY>
      </CURRPAIR>
      <CURRPAIR CurrencyId="KZT" CurrencyName="Казахстанский тенге" CurrencyNameEN="Kazakhstani tenge" CoCurrencyId="RUB" CoCurrencyName="Российский рубль" CoCurrencyNameEN="Russian rouble">
       <SECURITY SecurityId="KZTRUB_TOM" SecShortName="KZTRUB_TOM" FaceValue="100">
        <SETTLEDATE SettleDate="2026-04-01">
         <GROUP TradeGroup="T">
          <MAINSEC MainSecurityId="" MainSecShortName="">
           <RECORDS TradeNo="503" BuySell="S" OrderNo="305" AlgoOrderNo="9001" TradeDeriv="N" TradeTime="10:10:02" TradeType="T" Decimals="4" Price="16.25" Quantity="200000" Value="32500" Period="N" SettleCode="T1" UserId="MS0000100002" UserExchangeId="SPBG" ExchComm="0.2" ITSComm="0.08" ClrComm="0.21" SumComm="0.49" TrdAccId="MB00001L0001" ClientCode="008" Details="KZ 0123456" SubDetails="N 7654321" BoardId="CETS" BoardName="Системные сделки" BoardNameEN="Order-book trades"/>
          </MAINSEC>
         </GROUP>
        </SETTLEDATE>
       </SECURITY>
      </CURRPAIR>
      <CURRPAIR CurrencyId="USD" CurrencyName="Доллар США" CurrencyNameEN="US dollar" CoCurrencyId="RUB" CoCurrencyName="Российский рубль" CoCurrencyNameEN="Russian rouble">
       <SECURITY SecurityId="USDRUB_FIX0" SecShortName="USDRUBFIX0" FaceValue="1">
        <SETTLEDATE SettleDate="2026-04-01">
         <GROUP TradeGroup="T">
          <MAINSEC MainSecurityId="" MainSecShortName="">
           <RECORDS TradeNo="511" BuySell="B" OrderNo="313" TradeDeriv="N" TradeTime="11:10:02" TradeType="T" Decimals="4" Price="80.4931" Quantity="50000" Value="4024655" Period="N" SettleCode="T1" UserId="MD0000100001" UserExchangeId="MOSC" ExchComm="24.15" ITSComm="10.06" ClrComm="26.16" SumComm="60.37" TrdAccId="MB00001L0001" ClientCode="007" Details="45 09 123456" BoardId="FIXS" BoardName="Фикс: системные" BoardNameEN="Fixing: order book"/>
          </MAINSEC>
         </GROUP>
        </SETTLEDATE>
       </SECURITY>
       <SECURITY SecurityId="USDRUB_LTV" SecShortName="USDRUB_LTV" FaceValue="1">
        <SETTLEDATE SettleDate="2026-04-08">
         <GROUP TradeGroup="S">
          <MAINSEC MainSecurityId="USD_TOM1W" MainSecShortName="USD_TOM1W">
           <RECORDS TradeNo="510" BuySell="S" OrderNo="311" TradeDeriv="Y" TradeTime="11:00:02" TradeType="W" Decimals="4" Price="80.71" Quantity="200000" Value="16142000" CPFirmId="MB0000200000" Period="N" SettleCode="T6" UserId="MS0000100002" UserExchangeId="SPBG" TrdAccId="MB00001L0001" ClientCode="008" Details="KZ 0123456" SubDetails="N 7654321" RepoTradeNo="508" BoardId="CNGD" BoardName="Внесистемные сделки" BoardNameEN="Negotiated trades"/>
          </MAINSEC>
         </GROUP>
        </SETTLEDATE>
       </SECURITY>
       <SECURITY SecurityId="USDRUB_TOM" SecShortName="USDRUB_TOM" FaceValue="1">
        <SETTLEDATE SettleDate="2026-04-01">
         <GROUP TradeGroup="T">
          <MAINSEC MainSecurityId="" MainSecShortName="">
           <RECORDS TradeNo="501" BuySell="B" OrderNo="301" IsActualMM="Y" TradeDeriv="N" TradeTime="10:00:02" TradeType="T" Decimals="4" Price="80.5025" Quantity="5000" Value="402512.5" Period="N" SettleCode="T1" UserId="MS0000100002" UserExchangeId="SPBG" BrokerRef="хедж" ExtRef="gw3" ExchComm="2.42" ITSComm="1.01" ClrComm="2.62" SumComm="6.05" TrdAccId="MB00001L0001" ClientCode="008" Details="KZ 0123456" SubDetails="N 7654321" BoardId="CETS" BoardName="Системные сделки" BoardNameEN="Order-book trades"/>
          </MAINSEC>
         </GROUP>
         <GROUP TradeGroup="S">
          <MAINSEC MainSecurityId="USD_TODTOM" MainSecShortName="USD_TODTOM">
           <RECORDS TradeNo="507" BuySell="B" OrderNo="309" AlgoOrderNo="9002" TradeDeriv="N" TradeTime="10:40:02" TradeType="S" Decimals="5" Price="80.51125" Quantity="100000" Value="8051125" Period="N" SettleCode="T1" UserId="MD0000100001" UserExchangeId="MOSC" TrdAccId="MB00001L0001" ClientCode="007" Details="45 09 123456" RepoTradeNo="505" BoardId="CETS" BoardName="Системные сделки" BoardNameEN="Order-book trades"/>
          </MAINSEC>
          <MAINSEC MainSecurityId="USD_TOM1W" MainSecShortName="USD_TOM1W">
           <RECORDS TradeNo="509" BuySell="B" OrderNo="311" TradeDeriv="Y" TradeTime="11:00:02" TradeType="W" Decimals="4" Price="80.5" Quantity="200000" Value="16100000" CPFirmId="MB0000200000" Period="N" SettleCode="T1" UserId="MS0000100002" UserExchangeId="SPBG" ExchComm="96.6" ITSComm="40.25" ClrComm="104.65" SumComm="241.5" TrdAccId="MB00001L0001" ClientCode="008" Details="KZ 0123456" SubDetails="N 7654321" RepoTradeNo="508" BoardId="CNGD" BoardName="Внесистемные сделки" BoardNameEN="Negotiated trades"/>
          </MAINSEC>
         </GROUP>
        </SETTLEDATE>
       </SECURITY>
      </CURRPAIR>
     </SESSION>
    </TRADEACC>
    <TRADEACC ExtTradeCode="0031002" ExtTradeCodeType="Trade">
     <SESSION AddSession="Y" SessionName="Основная сессия (урегулирование неисполненных обязательств)" SessionNameEN="Main session (settlement of defaults)">
      <CURRPAIR CurrencyId="USD" CurrencyName="Доллар США" CurrencyNameEN="US dollar" CoCurrencyId="RUB" CoCurrencyName="Российский рубль" CoCurrencyNameEN="Russian rouble">
       <SECURITY SecurityId="USDRUB_TOM" SecShortName="USDRUB_TOM" FaceValue="1">
        <SETTLEDATE SettleDate="2026-04-01">
         <GROUP TradeGroup="S">
          <MAINSEC MainSecurityId="USD_TODTOM" MainSecShortName="USD_TODTOM">
           <RECORDS TradeNo="515" BuySell="S" OrderNo="317" TradeDeriv="N" TradeTime="18:00:02" TradeType="S" Decimals="5" Price="80.53" Quantity="100000" Value="8053000" Period="N" SettleCode="T1" UserId="MD0000100001" UserExchangeId="MOSC" TrdAccId="MB00001S0001" RepoTradeNo="513" BoardId="LICU" BoardName="Режим урегулирования" BoardNameEN="Settlement of defaults"/>
          </MAINSEC>
         </GROUP>
        </SETTLEDATE>
       </SECURITY>
      </CURRPAIR>
     </SESSION>
    </TRADEACC>
   </SETTLE>
  </CLEARPART>
 </CUX23>
</MICEX_DOC>
