#ifndef XLI_LINDO_FIND_PYTHON_H
#define XLI_LINDO_FIND_PYTHON_H

#include <limits.h>
#include <stdbool.h>

#define LIBPYTHON "libpython" PYTHON_VERSION ".so.1.0"

typedef struct {
    char executable[PATH_MAX];
    char prefix[PATH_MAX];
    char library[PATH_MAX]; /* empty if this Python has no shared library */
} python_installation;

/* Find the Python that installed the package in `library_folder`. */
bool find_python(const char *library_folder, python_installation *python);

/* Put "folder/name" into PATH_MAX bytes; false if it does not fit. */
bool join_path(char *path, const char *folder, const char *name);

#endif
