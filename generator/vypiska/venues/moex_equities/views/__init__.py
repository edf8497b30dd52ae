"""The rows of the forms that only this market has."""
