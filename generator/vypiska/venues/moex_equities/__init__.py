"""Московская биржа: the stock, deposit and credit markets."""

POSITION = 2
