"""A file's bytes as lines, whatever its format. Nothing here knows of sections or clauses."""
