"""Values trades, orders and positions, and converts between currencies.

Nothing outside this package reads a rate. A member of a view says which currency it wants.
"""
