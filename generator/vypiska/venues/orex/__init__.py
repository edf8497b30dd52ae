"""Восточная биржа (OREX)."""

POSITION = 1
