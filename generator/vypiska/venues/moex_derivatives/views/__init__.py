"""The rows of the forms, which belong to sections, broker firms and clearing members."""
