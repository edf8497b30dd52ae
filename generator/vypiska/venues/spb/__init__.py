"""СПБ Биржа: securities. Its forms are an earlier edition of OREX's."""

POSITION = 4
