"""Finds data that contradicts itself or would drop out of the reports, though each row fits."""
