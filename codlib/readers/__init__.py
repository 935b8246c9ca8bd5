"""Users' files, turned into checked tables. Nothing here knows a model, and nothing is public."""
