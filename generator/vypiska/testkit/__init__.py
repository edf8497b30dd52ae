"""Good and bad files for a participant's importer, and the scoring of that importer.

A simulated market gives each form a real document (`baselines`). The cases are changes to it
that follow from the form's schema and template, so nothing here knows any one form.
"""
