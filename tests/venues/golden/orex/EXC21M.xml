<?xml version="1.0" encoding="UTF-8"?>
<RTS_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="36-1" DOC_TYPE_ID="REPORT" SENDER_ID="OREX" SENDER_NAME="АО «Восточная биржа»" RECEIVER_ID="EDVOLGA"/>
 <REPORT>
  <DOC_INFO ReportLang="RU" ReportCode="EXC21M" TradeDate="2026-03-31" ReportDesc="Биржевая информация об итогах Торгов (ценные бумаги) до 19:00" ReportVersion="1" Weekday="Вторник" Volume="1" VolumeTotal="1" ReportNumber="36"/>
  <BOARD BoardId="EQR" BoardName="Российские ценные бумаги">
   <SECURITY SecurityId="TRNO01" SecShortName="ТрансОка01" ISIN="RU000Z000025" RegNumber="4-01-00002-B" FaceValue="800" SecCurrencyId="RUB" SecurityType="Корпоративные Облигации" IssuerName="АО «ТрансОка»" IssuerDetails="5200000021" QuoteList="Второй уровень" Decimal="2" CurrencyId="RUB" CurrencyName="Russian rouble" AccruedInterest="8.4">
    <TRADE_PERIOD TradePeriod="MAIN">
     <MARKET_TRADE SettType="Y1" TradeMode="Режим основных торгов" PeriodTotalAmount="0" PeriodTotalVolume="0" PeriodTotalCount="0"/>
     <ADDRESS_TRADE SettType="Y0" TradeMode="Режим переговорных сделок" AddressPeriodTotalAmount="100" AddressPeriodTotalVolume="78000" AddressPeriodTotalCount="1" AddressPeriodOpenPrice="97.5" AddressPeriodOpenVolume="78000" AddressPeriodLastPrice="97.5" AddressPeriodLastVolume="78000" AddressPeriodCurrentPrice="97.5" AddressPeriodMaxDealPrice="97.5" AddressPeriodMinDealPrice="97.5" AddressPeriodWAPrice="97.5"/>
    </TRADE_PERIOD>
    <RESULT TotalAmount="0" TotalVolume="0" TotalDealCount="0"/>
   </SECURITY>
   <SECURITY SecurityId="VLGN" SecShortName="ВолгаНефть" ISIN="RU000Z000017" RegNumber="1-01-00001-A" FaceValue="5" SecCurrencyId="RUB" SecurityType="Акции обыкновенные или REIT" IssuerName="ПАО «ВолгаНефть»" IssuerDetails="6300000010" QuoteList="Первый уровень" Decimal="2" CurrencyId="RUB" CurrencyName="Russian rouble">
    <TRADE_PERIOD TradePeriod="MAIN">
     <MARKET_TRADE SettType="Y1" TradeMode="Режим основных торгов" PeriodTotalAmount="30" PeriodTotalVolume="7503" PeriodTotalCount="2" PeriodOpenPrice="250.1" PeriodOpenVolume="5002" PeriodLastPrice="250.1" PeriodLastVolume="2501" PeriodCurrentPrice="250.12" PeriodMaxDealPrice="250.1" PeriodMinDealPrice="250.1" PeriodWAPrice="250.1"/>
     <ADDRESS_TRADE SettType="Y0" TradeMode="Режим переговорных сделок" AddressPeriodTotalAmount="0" AddressPeriodTotalVolume="0" AddressPeriodTotalCount="0"/>
    </TRADE_PERIOD>
    <RESULT TotalAmount="30" TotalVolume="7503" TotalDealCount="2" MaxDealPrice="250.1" MinDealPrice="250.1" ClosePrice="250.1" PrevClose="248" TrendClose="0.84677419" WAPrice="250.1" CurrentPrice="250.12" AdmittedQuote="250.11" AdmittedQuoteVolume="7501" MarketPrice2="250.13" MP2Volume="7502" MarketPrice3="250.14" MP3Volume="7503" ClearingPrice="250.2"/>
   </SECURITY>
  </BOARD>
 </REPORT>
</RTS_DOC>
