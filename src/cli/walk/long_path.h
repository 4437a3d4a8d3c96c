/* Reaches a path of any length, a few thousand bytes at a time, so that the depth of a tree is
 * limited neither by PATH_MAX nor by the number of descriptors. */
#ifndef HAYFORK_LONG_PATH_H
#define HAYFORK_LONG_PATH_H

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

/* The path is `rest` from `directory`. If a step fails, using them gives an error too. */
typedef struct {
    int directory;
    const char *rest;
} long_path;

/* Keeps errno. */
static inline void long_path_close(long_path path) {
    int fault = errno;
    if (path.directory != AT_FDCWD) close(path.directory);
    errno = fault;
}

static inline long_path long_path_open(const char *whole) {
    long_path path = {AT_FDCWD, whole};
    for (const char *slash; strnlen(path.rest, PATH_MAX) == PATH_MAX &&
                            (slash = memrchr(path.rest, '/', PATH_MAX - 1));) {
        char step[PATH_MAX] = {0};
        memcpy(step, path.rest, (size_t)(slash + 1 - path.rest));
        int next = openat(path.directory, step, O_PATH | O_DIRECTORY | O_CLOEXEC);
        if (next < 0) break;
        long_path_close(path);
        path = (long_path){next, slash + 1};
    }
    return path;
}

#endif
