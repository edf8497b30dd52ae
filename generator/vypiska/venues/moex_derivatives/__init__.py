"""Moscow Exchange's derivatives market: futures and options."""

# Its place among the venues, which decides the order in which documents are numbered.
POSITION = 5
