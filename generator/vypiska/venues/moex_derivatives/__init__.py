"""Московская биржа: futures and options."""
