"""What can be said about a model and its solutions. It sees only FlatModel and Solver."""
