"""Which forms and columns hold the trades that the viewer draws."""

from vypiska.venues._rts.charts import securities

CHARTS = (securities("SPB03"),)
