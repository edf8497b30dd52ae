"""Московская биржа: futures and options."""

POSITION = 5
