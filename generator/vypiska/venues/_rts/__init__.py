"""What OREX and SPB share: the forms with the root RTS_DOC."""
