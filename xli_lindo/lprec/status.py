"""What lp_solve's get_status and solve return."""

NOT_RUN, OPTIMAL, INFEASIBLE, UNBOUNDED, PRESOLVED = -1, 0, 2, 3, 9
# Suboptimal, aborted, timed out, still running, and the ways in which a search can break off.
STOPPED = (1, 6, 7, 8, 10, 11, 12, 13, 14)
