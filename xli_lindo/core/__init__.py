"""What every layer shares: the flat model, LINDO's syntax, the notes, diagnostics and options."""
