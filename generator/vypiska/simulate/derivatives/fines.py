"""Fees for faulty transactions."""

from vypiska.simulate.profile import Step

CHORES: tuple[Step, ...] = ()
