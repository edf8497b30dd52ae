"""Simulates the derivatives market."""

from vypiska.venues.moex_derivatives.simulation.profile import PROFILE

__all__ = ["PROFILE"]
