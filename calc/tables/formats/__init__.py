"""Each format's bytes as rows of text. A format's module is imported only when a file needs it."""
