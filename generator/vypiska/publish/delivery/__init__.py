"""Puts finished archives into OUT, and hands them to the operator's gateway."""
