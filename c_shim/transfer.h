/* Whole models between flat arrays and an lprec. cffi reads this file too, so it has no directives;
 * include lprec.h first. */

enum { COLUMN_INTEGER = 1, COLUMN_SEMICONTINUOUS = 2, COLUMN_IN_SOS = 4 };

/* The arrays of the package's FlatModel. Indices start at 0, and infinity is IEEE's. */
typedef struct {
    int rows, columns, maximize;
    double constant;
    double *costs, *lower, *upper;
    unsigned char *kinds;
    char *relations;
    double *right_sides, *ranges;
    int *row_starts, *entry_columns;
    double *entry_values;
} flat_model;

/* Fill an empty lprec. */
flag host_load(lprec *lp, const flat_model *model);

/* Fill arrays that the caller has sized; `capacity` is that of the two entry arrays. */
flag host_save(lprec *lp, flat_model *model, int capacity);

/* Names travel as one block, each ended by a zero byte. Rows start with the objective. */
flag host_set_names(lprec *lp, flag rows, char *block);

/* Returns the size of the block, and fills `block` unless that is NULL. */
size_t host_get_names(lprec *lp, flag rows, char *block);
