#include "system.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

static bool input_was_closed;

bool write_all(int fd, slice text) {
    for (size_t at = 0; at < text.size;) {
        ssize_t written = write(fd, text.data + at, text.size - at);
        if (written >= 0)
            at += (size_t)written;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            return false;
    }
    return true;
}

static bool is_closed(int fd) {
    return fcntl(fd, F_GETFD) < 0 && errno == EBADF;
}

/* /dev/null would pass for an empty input when opened again as /dev/stdin; a socket cannot be
 * opened. An O_PATH handle on the socket then makes a read fail with EBADF. */
static bool occupy_input(void) {
    if (socket(AF_UNIX, SOCK_STREAM, 0) != STDIN_FILENO) return false;

    int handle = open("/proc/self/fd/0", O_PATH);
    if (handle >= 0) {
        dup2(handle, STDIN_FILENO);
        close(handle);
    }
    return true;
}

/* For reading only, so that a write fails with EBADF. */
static bool occupy_output(int fd) {
    return open("/dev/null", O_RDONLY) == fd;
}

/* A new descriptor gets the lowest free number, so the order matters. */
bool occupy_standard_descriptors(void) {
    input_was_closed = is_closed(STDIN_FILENO);
    if (input_was_closed && !occupy_input()) return false;
    if (is_closed(STDOUT_FILENO) && !occupy_output(STDOUT_FILENO)) return false;
    return !is_closed(STDERR_FILENO) || occupy_output(STDERR_FILENO);
}

bool standard_input_was_closed(void) {
    return input_was_closed;
}

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
