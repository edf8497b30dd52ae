"""Simulates OREX: the whole of the market that it shares with SPB."""

from dataclasses import replace

from vypiska.venues._rts.simulation.profile import MARKET

PROFILE = replace(MARKET, venue="orex")
