"""Moscow Exchange's stock, deposit and credit markets."""

# Its place among the venues, which decides the order in which documents are numbered.
POSITION = 2
