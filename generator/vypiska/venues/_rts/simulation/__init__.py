"""The simulated market that OREX and SPB both start from."""
