"""The web viewer. It only reads: OUT, the journal and, if it is given one, the database."""
