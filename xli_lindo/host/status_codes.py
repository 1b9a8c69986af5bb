"""What lp_solve's get_status and solve return."""

NOT_RUN, OPTIMAL, INFEASIBLE, UNBOUNDED, PRESOLVED, INACCURATE = -1, 0, 2, 3, 9, 25
STOPPED_WITH_SOLUTION = (1, 11, 12)
# Aborted, timed out, still running, and the other ways in which a search can break off.
STOPPED_EMPTY = (6, 7, 8, 10, 13, 14)
