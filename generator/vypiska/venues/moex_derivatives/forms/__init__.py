"""The forms and their code lists, with one module for each subject."""
