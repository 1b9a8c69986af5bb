"""Bytes to text, the tokens in it, and the way from an offset to a line and column."""
