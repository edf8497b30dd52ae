"""The forms and their code lists, a subject a module."""
