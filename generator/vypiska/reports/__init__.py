"""Everything that reads finished files, from any producer. Nothing here opens a database."""
