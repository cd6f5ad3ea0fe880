"""Saskatchewan: The Crown Oil and Gas Royalty Regulations, 2012, the formula sheet and the circular."""
