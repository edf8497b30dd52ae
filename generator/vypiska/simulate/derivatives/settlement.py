"""The clearing that ends each day: positions first, then the cash that follows from them."""

from vypiska.simulate.derivatives import cash, exits, positions
from vypiska.simulate.profile import Step

CLEARING: tuple[Step, ...] = (exits.exit_perpetual, positions.record_positions, cash.record_cash)
