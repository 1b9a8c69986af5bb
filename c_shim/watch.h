/* Follow a solve and stop it on demand. cffi reads this file too; include lprec.h first. */

typedef struct {
    /* Asked about ten times a second whether to stop. `best` is NaN until there is one. */
    int (*poll)(void *handle, double best);
    void *handle;
    long long most_nodes; /* 0 for no limit */
    double best, next_poll;
    int stopped, out_of_nodes;
} solve_watch;

/* `watch` must have its first three fields set, and must outlive the solve. */
void host_watch(lprec *lp, solve_watch *watch);
