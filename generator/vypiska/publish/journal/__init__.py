"""Keeps the record of every number given out and every archive issued."""
