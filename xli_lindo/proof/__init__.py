"""From a solver's claim to an outcome that has been checked."""
