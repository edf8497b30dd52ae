"""Resolves paths over declared entities, and fetches just the columns that they need."""
