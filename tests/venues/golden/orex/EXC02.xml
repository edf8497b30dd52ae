<?xml version="1.0" encoding="UTF-8"?>
<RTS_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="8-1" DOC_TYPE_ID="REPORT" SENDER_ID="OREX" SENDER_NAME="АО «Восточная биржа»" RECEIVER_ID="EDNORD"/>
 <REPORT>
  <DOC_INFO ReportLang="RU" ReportCode="EXC02" ReportDate="2026-03-31" ReportDesc="Информация о Договорах (Опционы), заключенных Участником торгов за Торговый день" ReportVersion="1" Weekday="Вторник" FirmId="NORD" FirmName="АО «Норд Брокер»" Volume="1" VolumeTotal="1" ReportNumber="8"/>
  <CLRACC ClrAccCode="L01+NORD">
   <CURRENCY CurrencyId="USD" CurrencyName="Доллар США">
    <BOARD BoardId="OPTION" BoardName="Опционы">
     <SETTLEDATE SettleDate="2026-04-01">
      <BASEASSETTYPE BaseAssetType="FUTURES">
       <BASEASSET BaseAssetDetailsType="SYMBOL" BaseAssetDetails="VLGNM26" BaseAssetCode="VLGNM26" BaseAssetName="Фьючерс на ВолгаНефть 06.2026" BaseAssetSection="FUTURES">
        <CONTRACT ExecutionType="A" MarginType="M" DeliveryType="S" Lot="1">
         <OPTIONSERIES TradeDateStart="2026-01-12" TradeDateEnd="2026-06-10" ExpirationDate="2026-06-11">
          <OPTION OptionCode="VLGNM26C260" OptionName="Опцион колл 260 на фьючерс VLGN-6.26" OptionType="C" Strike="260" IsCentralStrike="Y">
           <RECORDS RecNo="1" TradeNo="7" TradeDateOfficial="2026-03-31" TradeDate="2026-03-31" TradeTime="14:20:00" TradePeriod="MAIN" PrimaryOrderID="121" OrderID="9121" OrderType="2" UserId="nord1" Comment="covered call" IsMM="N" BuySell="S" SettleCode="Y1" TradeType="T" InternalTradeModeId="6001" TradeModeId="21" TradeModeName="Режим основных торгов ПФИ" Decimals="1" Price="7.3" Margin="-1.2" Quantity="3" Value="43.8" Amount="0" Balance="3" ExchComm="0.03" ClrComm="0.02" ClientCode="007" ClientDetails="45 09 123456" CcpCode="CCP"/>
           <RECORDS RecNo="2" TradeNo="8" TradeDateOfficial="2026-03-31" TradeDate="2026-03-31" TradeTime="15:01:00" TradePeriod="MAIN" PrimaryOrderID="123" OrderType="103" UserId="nord1" IsMM="N" BuySell="S" SettleCode="Y1" TradeType="N" InternalTradeModeId="6002" TradeModeId="22" TradeModeName="Режим переговорных сделок ПФИ" Decimals="1" Price="7.6" Margin="4" Quantity="20" Value="304" Amount="0" Balance="20" ExchComm="0.17" ClrComm="0.13" ClientCode="007" ClientDetails="45 09 123456" CcpCode="CCP" CPFirmId="VOLGA" CPFirmShortName="ООО «Волга Капитал»" OtcCodeInitiator="OTCNORD" OtcCodeConfirmator="OTCVOLGA"/>
          </OPTION>
         </OPTIONSERIES>
        </CONTRACT>
       </BASEASSET>
      </BASEASSETTYPE>
     </SETTLEDATE>
    </BOARD>
   </CURRENCY>
  </CLRACC>
 </REPORT>
</RTS_DOC>
