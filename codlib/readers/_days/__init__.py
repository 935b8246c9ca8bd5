"""Which days the rows of a table stand for, however its columns give them."""
