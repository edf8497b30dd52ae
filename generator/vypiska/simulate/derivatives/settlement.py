"""Positions and cash."""

from vypiska.simulate import clearing
from vypiska.simulate.profile import Step

CLEARING: tuple[Step, ...] = (clearing.record_positions,)
