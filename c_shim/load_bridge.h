#ifndef XLI_LINDO_LOAD_BRIDGE_H
#define XLI_LINDO_LOAD_BRIDGE_H

#include "bridge.h"

/* The folder that really holds this library, links resolved. */
const char *library_folder(void);

/* The bridge, with Python running; or NULL, with the cause and the fix in `problem`. */
const xli_bridge *load_bridge(char *problem);

#endif
