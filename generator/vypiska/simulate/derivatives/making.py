"""Market makers and rebates."""

from vypiska.simulate.profile import Step

PREPARATIONS: tuple[Step, ...] = ()
CHORES: tuple[Step, ...] = ()
