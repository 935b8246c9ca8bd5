"""Building the book and making variants of its chapters. Only `chapter` is public."""
