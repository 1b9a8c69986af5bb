"""lp_solve's model record, the lprec: its numbers, its names and its settings."""
