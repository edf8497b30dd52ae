"""Moscow Exchange's stock, deposit and credit markets."""

POSITION = 2
