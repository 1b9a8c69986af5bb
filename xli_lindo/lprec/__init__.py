"""A FlatModel to and from lp_solve's model record, through the bridge."""
