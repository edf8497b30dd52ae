"""Loads users' files and databases into the model, and dumps the model back into files."""
