/* Small steps in the search for Python. Each path has room for PATH_SIZE bytes. */
#ifndef XLI_LINDO_PATHS_H
#define XLI_LINDO_PATHS_H

#include "system.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* False if it does not fit. */
bool join_path(char *path, const char *folder, const char *name);

void go_up(char *path, int levels);

/* Leave in `path` the first of `names` that exists in `folder`. */
bool find_file(char *path, const char *folder, const char *const *names, size_t count);

/* Leave in `rest` what follows `start` on the first line of a file that begins so. */
bool find_line(char *rest, const char *folder, const char *name, const char *start);

/* Each system's find_python file has these. */
FILE *open_for_reading(const char *path);
bool path_exists(const char *path);

#endif
