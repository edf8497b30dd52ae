"""Московская биржа: the market in currencies and precious metals."""

POSITION = 3
