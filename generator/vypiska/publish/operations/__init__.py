"""What operators do with issued archives, and with the journal, besides issuing."""
