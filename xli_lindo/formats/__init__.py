"""The other formats of xli-lindo convert: MPS, and lp_solve's LP format."""
