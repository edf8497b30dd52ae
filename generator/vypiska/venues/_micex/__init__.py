"""What Moscow Exchange's markets share."""
