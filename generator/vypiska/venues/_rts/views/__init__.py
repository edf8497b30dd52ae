"""The rows of the forms with the root RTS_DOC."""
