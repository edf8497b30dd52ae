"""Prints finished reports: a report fills a printed form, whose pieces are laid out on pages."""
