"""Shares the building of archives among processes or machines."""
