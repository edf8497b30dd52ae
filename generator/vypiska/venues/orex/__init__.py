"""OREX (Восточная биржа): securities, futures and options."""

# Its place among the venues, which decides the order in which documents are numbered.
POSITION = 1
