"""Alberta: the Natural Gas Royalty Regulation, 2002."""
