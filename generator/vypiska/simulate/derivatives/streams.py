"""Requests for stream."""

from vypiska.simulate.profile import Step

BUSINESS: tuple[tuple[Step, float], ...] = ()
SHOWCASE: tuple[Step, ...] = ()
