"""SPB Exchange (СПБ Биржа): securities. Its forms are an earlier format version of OREX's."""

# Its place among the venues, which decides the order in which documents are numbered.
POSITION = 4
