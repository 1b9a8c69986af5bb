"""lp_solve as a Solver.

Its official binary exports nothing, so it can be driven only from inside, through an lprec's table
of functions: `embedded` does that. `command` starts an lp_solve for the purpose, in which `inside`
answers it.
"""

# The worker obeys its input, so an option alone must not start it.
WORKER_OPTION, WORKER_VARIABLE = "-worker", "XLI_LINDO_WORKER"
