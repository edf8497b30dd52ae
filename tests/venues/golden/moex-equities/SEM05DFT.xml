<?xml version="1.0" encoding="windows-1251"?>
<MICEX_DOC>
 <DOC_REQUISITES DOC_DATE="2026-04-01" DOC_TIME="03:00:00" DOC_NO="95" DOC_TYPE_ID="SEM05DFT" SENDER_ID="MM0000100000" SENDER_NAME="ПАО Московская Биржа" RECEIVER_ID="MC0000200000"/>
 <SEM05DFT TradeDate="2026-03-31" Weekday="Вторник" MainFirmId="MC0000200000" FirmName="Общество с ограниченной ответственностью «Волга Капитал»" FirmINN="7800000027">
  <FIRM FirmID="MC0000200000">
   <CURRENCY CurrencyId="RUB">
    <BOARD BoardId="DEAU" BoardName="Депозиты с ЦК: Аукцион">
     <SETTLEDATE SettleDate="2026-03-31" OrderNo="242">
      <TRDACC TrdAccId="D01+00002F00" ClearingCenterId="НКЦ">
       <RECORDS RecNo="1" TradeNo="27" TradeTime="16:00:00" Decimals="4" CPFirmId="MC0000100000" CPFirmShortName="АО «Норд Брокер»" CPfirmINN="7700000016" DepoValue="2000000" ReturnDate="2026-04-07" DepoRate="14.6"/>
      </TRDACC>
     </SETTLEDATE>
    </BOARD>
   </CURRENCY>
  </FIRM>
 </SEM05DFT>
</MICEX_DOC>
