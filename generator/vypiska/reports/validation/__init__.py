"""Checks finished files against their schemas, their names and one another."""
