"""One small function for each warning. A file lists its functions in CHECKS."""
