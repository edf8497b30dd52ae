"""Finished reports on paper: a printed form and a report make pieces, and those make pages."""
