"""What is asked of a solved model: ranges, the tableau, parametrics and a conflict."""
