"""People's files into the model, and the model back into files."""
