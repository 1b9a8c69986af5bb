#ifndef XLI_LINDO_LOAD_BRIDGE_H
#define XLI_LINDO_LOAD_BRIDGE_H

#include "bridge.h"

/* Do a job in Python. `problem` is filled, with cause and fix, only if Python was not reached. */
bool run_in_python(const xli_request *request, char *problem);

/* Put into `text` the Python library that a host without Python would get, or why there is none. */
bool describe_python(char *text);

#endif
