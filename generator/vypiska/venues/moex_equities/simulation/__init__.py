"""Simulates the stock, deposit and credit markets."""

from vypiska.venues.moex_equities.simulation.profile import PROFILE

__all__ = ["PROFILE"]
