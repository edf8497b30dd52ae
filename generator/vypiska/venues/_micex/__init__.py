"""The sender, codes and file names that Moscow Exchange's markets share."""
