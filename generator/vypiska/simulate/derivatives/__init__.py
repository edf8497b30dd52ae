"""The business that only a derivatives market with its own clearing has."""
