"""Bytes in, typed tables out, and reports back to bytes. Nothing here knows of wells or royalty."""
