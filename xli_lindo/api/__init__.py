"""The Python door: load, dump, Model, solve and Solution."""
