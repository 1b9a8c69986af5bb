"""lp_solve as a Solver.

Its official binary exports nothing, so it can be driven only from inside, through an lprec's table
of functions: `embedded` does that. `command` starts an lp_solve for the purpose, in which `worker`
answers it.
"""
