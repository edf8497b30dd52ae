"""The built-in venues. Each registers through an entry point, and nothing imports them."""
