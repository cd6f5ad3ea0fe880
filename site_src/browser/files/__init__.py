"""What the statement and batch pages ask of Python."""
