"""Texts to provision tree to links to pages to bundle."""
