"""Writes a synthetic or replayed market into the model. It makes events, never a form's fields.

A seed gives the same market on every machine: `random.Random` is seeded with text, money is
decimal, and floats go only through operations that every platform rounds alike.
"""
