#ifndef XLI_LINDO_SYSTEM_WINDOWS_H
#define XLI_LINDO_SYSTEM_WINDOWS_H

#include <stdbool.h>
#include <windows.h>

/* Each fills PATH_SIZE characters, and returns whether they were enough. */
bool widen(wchar_t *wide, const char *path);
bool module_path(HMODULE module, char *path);

/* This library, which then stays loaded for good. */
HMODULE pinned_self(void);

#endif
