<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="74" DOC_TYPE_ID="SEM05FT" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM05FT TradeDate="2026-03-31" DocDayNo="1" SessionNo="1" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <FIRM FirmID="MC0000200000">
   <CURRENCY CurrencyId="RUB">
    <BOARD BoardId="RPSA" BoardName="РЕПО с ЦК: Симметр. аукцион">
     <SETTLEDATE SettleDate="2026-03-31" OrderNo="232">
      <TRDACC TrdAccId="D01+00002F00" ClearingCenterId="НКЦ">
       <RECORDS RecNo="1" TradeNo="26" TradeTime="15:00:00" Decimals="3" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»" CPfirmINN="7700000016" RepoValue="70840" ReturnDate="2026-04-07" RepoRate="15.4"/>
      </TRDACC>
     </SETTLEDATE>
    </BOARD>
   </CURRENCY>
  </FIRM>
 </SEM05FT>
</MICEX_DOC>
