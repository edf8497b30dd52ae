"""Writes a table in the formats that people and programs work with."""
