"""Links in the official wording: references first, then defined terms in what is left."""
