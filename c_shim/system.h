/* What the loader needs of the operating system. Paths are bytes, and on Windows UTF-8. */
#ifndef XLI_LINDO_SYSTEM_H
#define XLI_LINDO_SYSTEM_H

#include <stdbool.h>

#include "lprec.h"

enum { PATH_SIZE = 4096 };

typedef struct {
    char executable[PATH_SIZE];
    char prefix[PATH_SIZE];
    char library[PATH_SIZE]; /* empty if this Python has no shared library */
} python_installation;

/* What to do if no Python is found, and if the one that is found has no library. */
extern const char NO_PYTHON_ADVICE[], NO_LIBRARY_ADVICE[];

/* The package's folder, which holds the bridge. */
const char *library_folder(void);

/* Find the Python that installed the package. It never guesses. */
bool find_python(python_installation *python);

/* A symbol of whichever Python is in this process, or NULL. */
void *python_symbol(const char *name);

/* With `is_python`, so that extension modules find its symbols. NULL leaves a loader_error. */
void *open_library(const char *path, bool is_python);
void *library_symbol(void *library, const char *name);
const char *loader_error(void);

void run_once(void (*function)(void));
void on_fork_in_child(void (*function)(void));

bool host_is_lp_solve_command(void);

/* What the host has printed must come out before our text. */
void flush_host_output(lprec *lp);

#endif
