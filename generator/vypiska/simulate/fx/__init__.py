"""The business of a market in currencies and precious metals."""
