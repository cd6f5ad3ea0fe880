"""My wells: the statement's own code, run on the wells that the browser keeps."""
