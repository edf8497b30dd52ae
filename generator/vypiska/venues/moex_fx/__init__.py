"""Moscow Exchange's market in currencies and precious metals."""

POSITION = 3
