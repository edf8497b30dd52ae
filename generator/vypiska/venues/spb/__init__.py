"""SPB Exchange (СПБ Биржа): securities. Its forms are an earlier format version of OREX's."""

POSITION = 4
