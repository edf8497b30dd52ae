"""Rewrites finished files so that they hold no firm's or person's data."""
