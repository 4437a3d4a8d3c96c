/* Links are followed here one by one, because realpath is wrong for an output in two ways. It
 * fails on a link whose target is yet to be made. And it sees through /dev/fd/3 to the name of the
 * file that is open there, which would then be replaced where the shell had asked to append. */
#include "destination.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/vfs.h>
#include <unistd.h>

enum { MOST_LINKS = 40 }; /* as in Linux */

static bool fail_with(int error) {
    errno = error;
    return false;
}

/* Replaces the path from `at` on. */
static bool set_path(destination *d, size_t at, const char *rest) {
    size_t size = strlen(rest) + 1;
    if (at + size > sizeof d->path) return fail_with(ENAMETOOLONG);
    memcpy(d->path + at, rest, size);

    const char *slash = strrchr(d->path, '/');
    d->name = slash ? slash + 1 : d->path;
    return true;
}

static size_t folder_length(const destination *d) {
    return (size_t)(d->name - d->path);
}

static bool open_folder(destination *d) {
    char folder[PATH_MAX] = ".";
    if (folder_length(d) > 0) {
        memcpy(folder, d->path, folder_length(d));
        folder[folder_length(d)] = 0;
    }

    destination_close(d);
    d->folder = open(folder, O_PATH | O_DIRECTORY | O_CLOEXEC);
    return d->folder >= 0 && fstat(d->folder, &d->about_folder) == 0;
}

static bool use_descriptor(destination *d, int fd) {
    d->kind = DESTINATION_DESCRIPTOR;
    d->descriptor = fd;
    d->exists = true;

    /* One that closes on exec was not inherited: it is one of this program's own files. */
    int descriptor_flags = fcntl(fd, F_GETFD), status_flags = fcntl(fd, F_GETFL);
    if (descriptor_flags < 0 || status_flags < 0) return false;
    if ((descriptor_flags & FD_CLOEXEC) || (status_flags & O_ACCMODE) == O_RDONLY)
        return fail_with(EBADF);
    return fstat(fd, &d->about) == 0;
}

/* Only /proc/PID/fd has links with numbers for names, and /dev/fd leads there. */
static bool use_name_in_proc(destination *d) {
    static const char *const own_folders[] = {"/proc/self/fd", "/proc/thread-self/fd"};
    if (!d->exists) return fail_with(EBADF);

    for (size_t i = 0; i < sizeof own_folders / sizeof *own_folders; i++) {
        struct stat own;
        if (stat(own_folders[i], &own) == 0 && is_same_file(&own, &d->about_folder))
            return use_descriptor(d, (int)strtol(d->name, NULL, 10));
    }
    d->kind = DESTINATION_SPECIAL;
    return true;
}

static bool is_number(const char *name) {
    return *name && name[strspn(name, "0123456789")] == 0;
}

/* Ends with the last folder open. A link into /proc/PID/fd changes the kind. */
static bool follow_links(destination *d) {
    for (int links = 0; links <= MOST_LINKS; links++) {
        if (!*d->name) return fail_with(ENOENT);
        if (!open_folder(d)) return false;

        if (is_number(d->name)) {
            struct statfs system;
            if (fstatfs(d->folder, &system) != 0) return false;
            if (system.f_type == PROC_SUPER_MAGIC) return use_name_in_proc(d);
        }

        char target[PATH_MAX];
        ssize_t size = readlinkat(d->folder, d->name, target, sizeof target - 1);
        if (size < 0) return errno == EINVAL || errno == ENOENT; /* no link: this is the end */
        target[size] = 0;

        bool is_absolute = target[0] == '/';
        if (!set_path(d, is_absolute ? 0 : folder_length(d), target)) return false;
    }
    return fail_with(ELOOP);
}

static bool is_protected(const char *path) {
    return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) != 0 && errno == EACCES;
}

bool destination_find(destination *d, const char *given) {
    *d = (destination){.given = given, .folder = -1};
    if (strcmp(given, "-") == 0) return use_descriptor(d, STDOUT_FILENO);

    /* The kernel goes first, and may refuse a link, such as another user's in /tmp. */
    d->exists = stat(given, &d->about) == 0;
    if (!d->exists && errno != ENOENT) return false;
    if (d->exists && S_ISDIR(d->about.st_mode)) return fail_with(EISDIR);

    d->kind = !d->exists || S_ISREG(d->about.st_mode) ? DESTINATION_FILE : DESTINATION_SPECIAL;
    if (!set_path(d, 0, given) || !follow_links(d)) return false;

    /* A rename would replace a file that its owner has protected from writing. */
    return !(d->kind == DESTINATION_FILE && d->exists && is_protected(given));
}

void destination_close(destination *d) {
    if (d->folder >= 0) close(d->folder);
    d->folder = -1;
}

/* A terminal, /dev/null or a socket does not give back what it is given. */
bool destination_is(const destination *d, const struct stat *file) {
    return d->exists && is_same_file(&d->about, file) && !S_ISCHR(file->st_mode) &&
           !S_ISSOCK(file->st_mode);
}

bool destinations_collide(const destination *a, const destination *b) {
    bool share_inode = a->exists && b->exists && is_same_file(&a->about, &b->about);
    if (a->kind != DESTINATION_FILE || b->kind != DESTINATION_FILE)
        return share_inode && !S_ISCHR(a->about.st_mode);

    /* Two hard links get a new file each. With one link, the names must differ only in ways that
     * the file system ignores, such as case. */
    if (share_inode && a->about.st_nlink == 1) return true;
    return is_same_file(&a->about_folder, &b->about_folder) && strcmp(a->name, b->name) == 0;
}
