"""Building the book and making variants of its chapters. Names without an underscore are public."""
