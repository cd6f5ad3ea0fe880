"""One reader for each document. A reader turns the source, as received, into a provision tree."""
