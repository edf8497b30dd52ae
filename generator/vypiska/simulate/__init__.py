"""Writes a synthetic or replayed market into the model. It makes events, never a form's fields.

Only integer and decimal arithmetic, and `random.Random` seeded with text, decide anything, so a
seed gives the same world on every machine.
"""
