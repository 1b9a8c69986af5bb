#include "paths.h"

#include <string.h>

#ifdef _WIN32
static const char SEPARATOR = '\\';
#else
static const char SEPARATOR = '/';
#endif

bool join_path(char *path, const char *folder, const char *name)
{
    return snprintf(path, PATH_SIZE, "%s%c%s", folder, SEPARATOR, name) < PATH_SIZE;
}

void go_up(char *path, int levels)
{
    for (char *slash; levels-- > 0 && (slash = strrchr(path, SEPARATOR));)
        *slash = '\0';
}

bool find_file(char *path, const char *folder, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (join_path(path, folder, names[i]) && path_exists(path))
            return true;
    *path = '\0';
    return false;
}

bool find_line(char *rest, const char *folder, const char *name, const char *start)
{
    char line[PATH_SIZE];
    bool found = false;
    FILE *file = join_path(line, folder, name) ? open_for_reading(line) : NULL;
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
