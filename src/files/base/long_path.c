#include "long_path.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

/* The path is `rest` from `directory`. */
typedef struct {
    int directory;
    const char *rest;
} approach;

/* Keeps errno. */
static void leave(approach near) {
    if (near.directory == AT_FDCWD) return;
    int error_number = errno;
    close(near.directory);
    errno = error_number;
}

/* Opens leading directories until the rest is short enough. If one cannot be opened, the rest
 * stays too long, and using it gives an error. */
static approach come_near(const char *path) {
    approach near = {.directory = AT_FDCWD, .rest = path};
    while (strnlen(near.rest, PATH_MAX) == PATH_MAX) {
        const char *slash = memrchr(near.rest, '/', PATH_MAX - 1);
        if (!slash) break;

        char step[PATH_MAX] = {0};
        memcpy(step, near.rest, (size_t)(slash + 1 - near.rest));
        int next = openat(near.directory, step, O_PATH | O_DIRECTORY | O_CLOEXEC);
        if (next < 0) break;
        leave(near);
        near = (approach){.directory = next, .rest = slash + 1};
    }
    return near;
}

int open_long_path(const char *path, int flags) {
    approach near = come_near(path);
    int descriptor = openat(near.directory, near.rest, flags);
    leave(near);
    return descriptor;
}

int stat_long_path(const char *path, struct stat *about, int flags) {
    approach near = come_near(path);
    int status = fstatat(near.directory, near.rest, about, flags);
    leave(near);
    return status;
}
