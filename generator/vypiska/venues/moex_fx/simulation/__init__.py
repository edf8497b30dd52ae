"""Simulates the currency market."""

from vypiska.venues.moex_fx.simulation.profile import PROFILE

__all__ = ["PROFILE"]
