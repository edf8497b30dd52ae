"""Moscow Exchange's market in currencies and precious metals."""

# Its place among the venues, which decides the order in which documents are numbered.
POSITION = 3
