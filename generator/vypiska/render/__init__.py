"""Rows and a template become checked bytes. Nothing here knows a venue."""
