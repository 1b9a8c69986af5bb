/* What the loader, which lp_solve loads, asks of the bridge, which holds cffi's embedding code.
 *
 * The bridge needs libpython the moment it is loaded, and only a running program can tell which
 * libpython that is. So the loader uses no symbol of Python. */
#ifndef XLI_LINDO_BRIDGE_H
#define XLI_LINDO_BRIDGE_H

#include <stdbool.h>

#include "lprec.h"

#ifdef _WIN32
#define EXPORTED __declspec(dllexport)
#else
#define EXPORTED __attribute__((visibility("default")))
#endif

enum { PROBLEM_SIZE = 2048 };

typedef enum { READ_MODEL, WRITE_MODEL, WRITE_REPORT } xli_job;

typedef struct {
    xli_job job;
    lprec *lp;
    const char *filename, *data, *options;
    bool in_command; /* whether the host is the lp_solve command */
} xli_request;

typedef struct {
    const char *version; /* first, so that a copy of the loader from any release can check it */
    /* Start an interpreter of our own. Called at most once, and only where none runs. */
    bool (*start)(const char *prefix, const char *executable, char *problem);
    /* Do one job. `problem` is filled only if our Python code could not be reached. */
    bool (*run)(const xli_request *request, const char *library_folder, char *problem);
} xli_bridge;

#endif
