"""Checks the identities between forms, on whatever reports are given."""
