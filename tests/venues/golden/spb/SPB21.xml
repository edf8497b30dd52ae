<?xml version="1.0" encoding="UTF-8"?>
<RTS_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="130" DOC_TYPE_ID="SPB21" SENDER_ID="SPBXM" SENDER_NAME="ПАО «Санкт-Петербургская биржа»" RECEIVER_ID="EDVOLGA"/>
 <SPB21 TradeDate="2026-03-31" ReportDesc="Биржевая информация об итогах торгов" ReportVersion="4" Weekday="Вторник">
  <BOARD BoardType="1" BoardId="EQR" BoardName="Российские ЦБ">
   <SECURITY SecurityId="TRNO01" SecShortName="ТрансОка01" ISIN="RU000Z000025" RegNumber="4-01-00002-B" FaceValue="800" SecCurrencyId="RUB" SecurityType="Корпоративные Облигации" IssuerName="АО «ТрансОка»" IssuerDetails="5200000021" QuoteList="Второй уровень" Decimal="2" CurrencyId="RUB" CurrencyName="Russian rouble" AccruedInterest="8.4">
    <TRADE_PERIOD TradePeriod="MAIN">
     <MARKET_TRADE SettType="Y1" TradeMode="Режим основных торгов" PeriodTotalAmount="0" PeriodTotalVolume="0" PeriodTotalCount="0" PeriodOpenPrice="0" PeriodOpenVolume="0" PeriodLastPrice="0" PeriodLastVolume="0" PeriodCurrentPrice="97.45" PeriodWAPrice="0"/>
     <ADDRESS_TRADE SettType="Y0" TradeMode="Режим переговорных сделок" AddressPeriodTotalAmount="100" AddressPeriodTotalVolume="78000" AddressPeriodTotalCount="1" AddressPeriodOpenPrice="97.5" AddressPeriodOpenVolume="78000" AddressPeriodLastPrice="97.5" AddressPeriodLastVolume="78000" AddressPeriodCurrentPrice="97.5" AddressPeriodMaxDealPrice="97.5" AddressPeriodMinDealPrice="97.5" AddressPeriodWAPrice="97.5"/>
    </TRADE_PERIOD>
    <RESULT TotalAmount="0" TotalVolume="0" ClosePrice="97.4" CurrentPrice="97.45"/>
   </SECURITY>
   <SECURITY SecurityId="VLGN" SecShortName="ВолгаНефть" ISIN="RU000Z000017" RegNumber="1-01-00001-A" FaceValue="5" SecCurrencyId="RUB" SecurityType="Акции обыкновенные" IssuerName="ПАО «ВолгаНефть»" IssuerDetails="6300000010" QuoteList="Первый уровень" Decimal="2" CurrencyId="RUB" CurrencyName="Russian rouble">
    <TRADE_PERIOD TradePeriod="MAIN">
     <MARKET_TRADE SettType="Y1" TradeMode="Режим основных торгов" PeriodTotalAmount="30" PeriodTotalVolume="7503" PeriodTotalCount="2" PeriodOpenPrice="250.1" PeriodOpenVolume="5002" PeriodLastPrice="250.1" PeriodLastVolume="2501" PeriodCurrentPrice="250.12" PeriodMaxDealPrice="250.1" PeriodMinDealPrice="250.1" PeriodWAPrice="250.1"/>
     <ADDRESS_TRADE SettType="Y0" TradeMode="Режим переговорных сделок" AddressPeriodTotalAmount="0" AddressPeriodTotalVolume="0" AddressPeriodTotalCount="0" AddressPeriodOpenPrice="0" AddressPeriodOpenVolume="0" AddressPeriodLastPrice="0" AddressPeriodLastVolume="0" AddressPeriodCurrentPrice="0" AddressPeriodWAPrice="0"/>
    </TRADE_PERIOD>
    <TRADE_PERIOD TradePeriod="EVE">
     <MARKET_TRADE SettType="Y1" TradeMode="Режим основных торгов" PeriodTotalAmount="40" PeriodTotalVolume="10040" PeriodTotalCount="1" PeriodOpenPrice="251" PeriodOpenVolume="10040" PeriodLastPrice="251" PeriodLastVolume="10040" PeriodCurrentPrice="251" PeriodMaxDealPrice="251" PeriodMinDealPrice="251" PeriodWAPrice="251"/>
     <ADDRESS_TRADE SettType="Y0" TradeMode="Режим переговорных сделок" AddressPeriodTotalAmount="0" AddressPeriodTotalVolume="0" AddressPeriodTotalCount="0" AddressPeriodOpenPrice="0" AddressPeriodOpenVolume="0" AddressPeriodLastPrice="0" AddressPeriodLastVolume="0" AddressPeriodCurrentPrice="0" AddressPeriodWAPrice="0"/>
    </TRADE_PERIOD>
    <RESULT TotalAmount="70" TotalVolume="17543" MaxDealPrice="251" MinDealPrice="250.1" ClosePrice="250.1" PrevClose="248" TrendClose="0.85" WAPrice="250.61" CurrentPrice="251" AdmittedQuote="250.11" AdmittedQuoteVolume="7501" MarketPrice2="250.13" MP2Volume="7502" MarketPrice3="250.14" MP3Volume="7503" ClearingPrice="250.2"/>
   </SECURITY>
  </BOARD>
 </SPB21>
</RTS_DOC>
