"""The pages of the site, by kind."""
