/* Find our Python from the files that an installer leaves around the package.
 *
 * Neither the environment nor the working folder has a say: both belong to the host. */
#define _GNU_SOURCE
#include "find_python.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

bool join_path(char *path, const char *folder, const char *name)
{
    return snprintf(path, PATH_MAX, "%s/%s", folder, name) < PATH_MAX;
}

static void go_up(char *path, int levels)
{
    for (char *slash; levels-- > 0 && (slash = strrchr(path, '/'));)
        *slash = '\0';
}

/* Leave in `path` the first of `names` that exists in `folder`. */
static bool find_file(char *path, const char *folder, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (join_path(path, folder, names[i]) && access(path, F_OK) == 0)
            return true;
    *path = '\0';
    return false;
}

/* Leave in `rest` what follows `start` on the first line of a file that begins so. */
static bool find_line(char *rest, const char *folder, const char *name, const char *start)
{
    char line[PATH_MAX];
    bool found = false;
    FILE *file = join_path(line, folder, name) ? fopen(line, "re") : NULL;
    if (!file)
        return false;
    while (!found && fgets(line, sizeof line, file))
        found = strncmp(line, start, strlen(start)) == 0;
    fclose(file);
    if (found) {
        line[strcspn(line, "\r\n")] = '\0';
        strcpy(rest, line + strlen(start));
    }
    return found;
}

static bool from_executable(const char *executable, python_installation *python)
{
    static const char *const landmarks[] = {"lib/python" PYTHON_VERSION "/encodings",
                                            "lib64/python" PYTHON_VERSION "/encodings"};
    static const char *const libraries[] = {"lib/" LIBPYTHON, "lib64/" LIBPYTHON,
                                            "lib/" MULTIARCH "/" LIBPYTHON};
    char landmark[PATH_MAX];

    if (!realpath(executable, python->executable))
        return false;
    go_up(strcpy(python->prefix, python->executable), 2);
    find_file(python->library, python->prefix, libraries, COUNT(libraries));
    return find_file(landmark, python->prefix, landmarks, COUNT(landmarks));
}

static bool from_folder(const char *folder, python_installation *python)
{
    static const char *const names[] = {"python" PYTHON_VERSION, "python3", "python"};
    char executable[PATH_MAX];
    return find_file(executable, folder, names, COUNT(names)) &&
           from_executable(executable, python);
}

static bool from_virtual_environment(const char *root, python_installation *python)
{
    char home[PATH_MAX];
    return find_line(home, root, "pyvenv.cfg", "home = ") && from_folder(home, python);
}

/* After --user, --prefix or --target, only the head of our command names the interpreter. */
static bool from_command(const char *root, python_installation *python)
{
    char line[PATH_MAX], *executable = line;

    /* Installers go through sh where the path is long or holds a blank. */
    if (!find_line(line, root, "bin/xli-lindo", "'''exec' ") &&
        !find_line(line, root, "bin/xli-lindo", "#!"))
        return false;
    if (*line == '"' || *line == '\'')
        *strchrnul(++executable, *line) = '\0';
    else
        *strchrnul(executable, ' ') = '\0';
    if (*executable != '/')
        return false;
    if (from_executable(executable, python))
        return true;
    go_up(executable, 2);
    return from_virtual_environment(executable, python);
}

bool find_python(const char *library_folder, python_installation *python)
{
    char root[PATH_MAX], bin[PATH_MAX];

    go_up(strcpy(root, library_folder), 1);
    const char *name = strrchr(root, '/');
    if (!name || (strcmp(name, "/site-packages") != 0 && strcmp(name, "/dist-packages") != 0))
        return from_command(root, python);
    go_up(root, 3); /* lib/python3.x/site-packages */
    return from_virtual_environment(root, python) || from_command(root, python) ||
           (join_path(bin, root, "bin") && from_folder(bin, python));
}
