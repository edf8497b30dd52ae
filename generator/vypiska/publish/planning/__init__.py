"""Decides which archives are due, to whom, and which the data does not allow."""
