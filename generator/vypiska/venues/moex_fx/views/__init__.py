"""The rows of the currency market's forms: spot trades, swaps with their legs, and fixings."""
