/* Makes system calls fail. The linker's --wrap sends the command's calls here, which also works
 * under the sanitizers. Calls are numbered from 0, and only a run with one thread may use this.
 *
 * FAULTS is a list of rules WHEN=WHAT, separated by spaces.
 *   WHEN: "7" is call 7, "7+" that and all later ones, "fsync" every call of that name.
 *   WHAT: a positive errno; or minus a signal, to be raised before the call; or 0, which makes a
 *         write take only half of its bytes.
 * FAULTS_LOG names a file that gets a line "NAME DESCRIPTOR" for each call. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

// NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses): the linker's names

enum { NO_DESCRIPTOR = -1 };
typedef enum { PROCEED, FAIL, DO_HALF } verdict;

int __real_open(const char *path, int flags, ...);
ssize_t __real_write(int fd, const void *data, size_t size);

static void log_call(const char *name, int fd) {
    static int log = NO_DESCRIPTOR;
    const char *path = getenv("FAULTS_LOG");
    if (!path) return;
    if (log == NO_DESCRIPTOR)
        log = __real_open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, DEFFILEMODE);

    char line[64];
    int size = snprintf(line, sizeof line, "%s %d\n", name, fd);
    if (__real_write(log, line, (size_t)size) != size) abort();
}

static bool applies(const char *rule, const char *name, long number) {
    char *end;
    long first = strtol(rule, &end, 10);
    if (end > rule) return number == first || (*end == '+' && number > first);
    return strncmp(rule, name, strlen(name)) == 0 && rule[strlen(name)] == '=';
}

/* Sets errno if the call is to fail. */
static verdict judge(const char *name, int fd) {
    static long calls;
    long number = calls++;
    log_call(name, fd);

    for (const char *rule = getenv("FAULTS"); rule && *rule;) {
        char *end;
        int what = (int)strtol(strchr(rule, '=') + 1, &end, 10);
        if (applies(rule, name, number)) {
            if (what == 0) return DO_HALF;
            if (what > 0) {
                errno = what;
                return FAIL;
            }
            (void)raise(-what);
        }
        rule = end + strspn(end, " ");
    }
    return PROCEED;
}

#define DECLARE(type, name, parameters)                                                            \
    type __real_##name parameters;                                                                 \
    type __wrap_##name parameters

#define WRAP(type, name, descriptor, parameters, arguments)                                        \
    DECLARE(type, name, parameters);                                                               \
    type __wrap_##name parameters {                                                                \
        return judge(#name, descriptor) == FAIL ? -1 : __real_##name arguments;                    \
    }

WRAP(int, fchmod, fd, (int fd, mode_t mode), (fd, mode))
WRAP(int, fchown, fd, (int fd, uid_t owner, gid_t group), (fd, owner, group))
WRAP(int, fstat, fd, (int fd, struct stat *about), (fd, about))
WRAP(int, fstatfs, fd, (int fd, struct statfs *about), (fd, about))
WRAP(int, fsync, fd, (int fd), (fd))
WRAP(int, linkat, at, (int at, const char *from, int to_at, const char *to, int flags),
     (at, from, to_at, to, flags))
WRAP(int, poll, NO_DESCRIPTOR, (struct pollfd * watched, nfds_t count, int timeout),
     (watched, count, timeout))
WRAP(ssize_t, readlinkat, at, (int at, const char *path, char *out, size_t room),
     (at, path, out, room))
WRAP(int, renameat, at, (int at, const char *from, int to_at, const char *to),
     (at, from, to_at, to))
WRAP(int, stat, NO_DESCRIPTOR, (const char *path, struct stat *about), (path, about))
WRAP(int, unlinkat, at, (int at, const char *path, int flags), (at, path, flags))

DECLARE(int, close, (int fd));
DECLARE(int, fcntl, (int fd, int command, ...));
DECLARE(int, openat, (int at, const char *path, int flags, ...));
int __wrap_open(const char *path, int flags, ...);
ssize_t __wrap_write(int fd, const void *data, size_t size);

/* On Linux, even a close that fails releases the descriptor. */
int __wrap_close(int fd) {
    int result = __real_close(fd);
    return judge("close", fd) == FAIL ? -1 : result;
}

/* Messages get through, so that the tests can read them. */
ssize_t __wrap_write(int fd, const void *data, size_t size) {
    verdict what = fd == STDERR_FILENO ? PROCEED : judge("write", fd);
    if (what == FAIL) return -1;
    return __real_write(fd, data, what == DO_HALF ? (size + 1) / 2 : size);
}

int __wrap_fcntl(int fd, int command, ...) {
    va_list rest;
    va_start(rest, command);
    int argument = command == F_GETFD || command == F_GETFL ? 0 : va_arg(rest, int);
    va_end(rest);
    return judge("fcntl", fd) == FAIL ? -1 : __real_fcntl(fd, command, argument);
}

static mode_t mode_among(va_list rest, int flags) {
    bool creates = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE;
    return creates ? va_arg(rest, mode_t) : 0;
}

int __wrap_open(const char *path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    mode_t mode = mode_among(rest, flags);
    va_end(rest);
    return judge("open", NO_DESCRIPTOR) == FAIL ? -1 : __real_open(path, flags, mode);
}

int __wrap_openat(int at, const char *path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    mode_t mode = mode_among(rest, flags);
    va_end(rest);
    return judge("openat", at) == FAIL ? -1 : __real_openat(at, path, flags, mode);
}

// NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses)
