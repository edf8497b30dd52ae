"""OREX (Восточная биржа): securities, futures and options."""

POSITION = 1
