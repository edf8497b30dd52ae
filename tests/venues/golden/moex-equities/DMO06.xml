<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="91" DOC_TYPE_ID="DMO06" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <REPOAUCT03 TradeDate="2026-03-31" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <FIRM FirmID="MC0000200000">
   <CURRENCY CurrencyId="RUB">
    <BOARD BoardId="RPAU" BoardName="Аукцион РЕПО">
     <SETTLEDATE SettleDate="2026-03-31" AuctionId="A002">
      <SECURITY SecurityId="TRNO01" SecShortName="ТрансОка01" SecName="Облигации ТрансОка, выпуск 1" SecurityType="об">
       <TRDACC TrdAccId="D01+00002F00" ClearingCenterId="НРД">
        <RECORDS RecNo="1" TradeNo="25" TradeTime="14:00:00" BuySell="B" SettleCode="S0" Decimals="3" ExchComm="7.09" OrderNo="223" OrdTypeCode="ARB" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»" CPfirmINN="7700000016" CPTrdAccId="L01+00001F00" RepoValue="70840" RepoPeriod="7" RepoRate="15.5" OutStandingReturnValue="71050.58" TradeType="R" UserId="MU0000200001"/>
       </TRDACC>
      </SECURITY>
     </SETTLEDATE>
    </BOARD>
   </CURRENCY>
  </FIRM>
 </REPOAUCT03>
</MICEX_DOC>
