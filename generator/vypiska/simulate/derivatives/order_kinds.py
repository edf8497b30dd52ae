"""Icebergs, lasting orders and refusals."""

from vypiska.simulate.profile import Step

BUSINESS: tuple[tuple[Step, float], ...] = ()
SHOWCASE: tuple[Step, ...] = ()
WEEKEND_SHOWCASE: tuple[Step, ...] = ()
PREPARATIONS: tuple[Step, ...] = ()
