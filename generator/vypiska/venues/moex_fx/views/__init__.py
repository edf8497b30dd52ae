"""The currency market: spot trades, swaps with their legs, and fixings."""
