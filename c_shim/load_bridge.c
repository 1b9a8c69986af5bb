/* Bring libpython and then the bridge into the process, once. */
#define _GNU_SOURCE
#include "load_bridge.h"

#include <dlfcn.h>
#include <libgen.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "find_python.h"

static char folder[PATH_MAX];
static const xli_bridge *bridge;
static char failure[PROBLEM_SIZE];

#define FAIL(...) (snprintf(failure, sizeof failure, __VA_ARGS__), false)

/* At load time, because the path may be relative to a working folder that changes later. */
__attribute__((constructor)) static void remember_folder(void)
{
    Dl_info self;
    char path[PATH_MAX];
    if (dladdr(folder, &self) && realpath(self.dli_fname, path))
        strcpy(folder, dirname(path));
}

const char *library_folder(void)
{
    return folder;
}

static bool python_is_running(void)
{
    int (*is_initialized)(void) = dlsym(RTLD_DEFAULT, "Py_IsInitialized");
    return is_initialized && is_initialized();
}

/* Two Pythons cannot share a process, and entering the wrong one hangs it. */
static bool check_version(const char *version)
{
    if (strncmp(version, PYTHON_VERSION ".", strlen(PYTHON_VERSION ".")) == 0 &&
        !strstr(version, "free-threading"))
        return true;
    return FAIL("this program runs Python %.*s, but the plug-in in %.900s was built for the "
                "standard Python " PYTHON_VERSION "; install xli-lindo with this program's Python "
                "and load that copy",
                (int)strcspn(version, " "), version, folder);
}

/* Globally, since extension modules such as cffi's expect Python's symbols to be there. */
static bool load_libpython(const python_installation *python)
{
    if (!*python->library)
        return FAIL("the Python in %.900s cannot be embedded, because it has no " LIBPYTHON
                    ". On Debian or Ubuntu, install libpython" PYTHON_VERSION "; otherwise install "
                    "xli-lindo with a Python built with --enable-shared, as those of pyenv, uv "
                    "and conda are",
                    python->prefix);
    if (!dlopen(python->library, RTLD_NOW | RTLD_GLOBAL))
        return FAIL("%.900s; repair that Python, or install xli-lindo with another", dlerror());
    return true;
}

static bool open_bridge(void)
{
    const char *(*host_python_version)(void) = dlsym(RTLD_DEFAULT, "Py_GetVersion");
    if (host_python_version && !check_version(host_python_version()))
        return false;

    python_installation python;
    bool running = python_is_running();
    if (!running && !find_python(folder, &python))
        return FAIL("found no Python " PYTHON_VERSION " for the plug-in in %.900s. Either the "
                    "library was copied out of its package (link it with 'xli-lindo install' "
                    "instead), or its Python was removed (install xli-lindo again)",
                    folder);
    if (!host_python_version && !load_libpython(&python))
        return false;

    char path[PATH_MAX];
    void *handle = join_path(path, folder, BRIDGE_FILE) ? dlopen(path, RTLD_NOW) : NULL;
    const xli_bridge *found = handle ? dlsym(handle, "xli_lindo_bridge") : NULL;
    if (!found)
        return FAIL("%.900s; install xli-lindo again, and link the library instead of copying it",
                    dlerror());
    /* Asked again: libpython may have been in the process all along, loaded locally. */
    if (!python_is_running() && !found->start(python.prefix, python.executable, failure))
        return false;
    bridge = found;
    return true;
}

static void open_bridge_once(void)
{
    open_bridge();
}

const xli_bridge *load_bridge(char *problem)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, open_bridge_once);
    if (!bridge)
        strcpy(problem, failure);
    return bridge;
}
