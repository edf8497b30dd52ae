"""Moscow Exchange's derivatives market: futures and options."""

POSITION = 5
