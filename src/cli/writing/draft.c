#include "draft.h"

#include "common/compiler.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* ---- Names beside the target ---- */

/* A name is taken only if an earlier process had the same ID and was killed, if another machine
 * shares the folder, or if two long names were cut alike. */
enum { MOST_ATTEMPTS = 1000 };

/* Bytes of the target's name that are kept. This leaves room for the rest even on eCryptfs, whose
 * limit of 143 is the lowest in common use. */
enum { LONGEST_STEM = 100 };

/* Such as "reads.fq.4711-0.partial". */
static void propose_name(char *name, const draft *d, int attempt, const char *suffix) {
    const char *stem = d->target->name;
    size_t length = min_size(strlen(stem), LONGEST_STEM);

    /* Some file systems refuse a name that is cut inside a UTF-8 character. */
    while (length > 0 && ((uint8_t)stem[length] & 0xC0) == 0x80) length--;

    (void)snprintf(name, NAME_MAX + 1, "%.*s.%d-%d.%s", (int)length, stem, (int)getpid(), attempt,
                   suffix);
}

/* Creates a file under a name that nothing has, and returns its descriptor or -1. */
static int create_beside(const draft *d, char *name, const char *suffix, mode_t mode) {
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        propose_name(name, d, attempt, suffix);
        int fd = openat(d->target->folder, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (fd >= 0) return fd;
        if (errno != EEXIST) break;
    }
    name[0] = 0;
    return -1;
}

/* These two tidy up after a failure, so they keep its errno. */
static void remove_name(const draft *d, char *name) {
    int error = errno;
    if (*name) unlinkat(d->target->folder, name, 0);
    name[0] = 0;
    errno = error;
}

static void close_quietly(int fd) {
    int error = errno;
    close(fd);
    errno = error;
}

static bool rename_beside(const draft *d, const char *from, const char *to) {
    return renameat(d->target->folder, from, d->target->folder, to) == 0;
}

/* ---- Writing ---- */

/* The user may not, or the file system has no such notion. That is no fault of the disk. */
static bool is_not_allowed(int error) {
    return error == EPERM || error == EACCES || error == EINVAL || error == ENOTSUP ||
           error == ENOSYS;
}

static bool copy_permissions(int fd, const struct stat *old) {
    const uid_t same_owner = (uid_t)-1;
    mode_t mode = old->st_mode & ACCESSPERMS;

    /* Only root may give a file away, but anyone may choose among their own groups. */
    if (fchown(fd, old->st_uid, old->st_gid) != 0) {
        if (!is_not_allowed(errno)) return false;
        if (fchown(fd, same_owner, old->st_gid) != 0) {
            if (!is_not_allowed(errno)) return false;

            /* The draft's group is another, which gets no more than everybody has. */
            mode_t others_as_group = (mode & S_IRWXO) << 3;
            mode &= S_IRWXU | others_as_group | S_IRWXO;
        }
    }
    return fchmod(fd, mode) == 0 || is_not_allowed(errno);
}

int draft_create(draft *d, const destination *target) {
    assert(target->kind == DESTINATION_FILE);
    *d = (draft){.target = target};
    if (!target->exists) return create_beside(d, d->name, "partial", DEFFILEMODE);

    /* Private at first: whoever opened it now could read it later, whatever its mode by then. */
    int fd = create_beside(d, d->name, "partial", S_IRUSR | S_IWUSR);
    if (fd < 0 || copy_permissions(fd, &target->about)) return fd;
    close_quietly(fd);
    return -1;
}

bool sync_and_close(int fd) {
    /* Some file systems cannot sync, and say so with one of these. */
    if (fsync(fd) == 0 || errno == EINVAL || errno == ENOTSUP || errno == ENOSYS)
        return close(fd) == 0;

    close_quietly(fd);
    return false;
}

void draft_discard(draft *d) {
    remove_name(d, d->name);
}

void draft_keep(draft *d) {
    char plain[NAME_MAX + 1];
    if (snprintf(plain, sizeof plain, "%s.partial", d->target->name) > NAME_MAX) return;

    /* Unlike a rename, a link never replaces a file. */
    if (linkat(d->target->folder, d->name, d->target->folder, plain, 0) != 0) return;
    remove_name(d, d->name);
    memcpy(d->name, plain, sizeof plain);
}

/* ---- Committing ----
 * No system call renames two files at once. So each old file first gets a second name, by which it
 * can be put back, and loses that only when every draft is in place for good. */

/* For a file system without hard links. The target's name is vacant until the draft takes it. */
static bool move_old_file_aside(draft *d) {
    int placeholder = create_beside(d, d->old_name, "old", S_IRUSR | S_IWUSR);
    if (placeholder < 0) return false;
    close(placeholder);

    if (rename_beside(d, d->target->name, d->old_name)) {
        d->has_changed_target = true;
        return true;
    }
    remove_name(d, d->old_name);
    return errno == ENOENT;
}

/* Asks the disk, not `target->exists`: the file may have come or gone during the search. */
static bool preserve_old_file(draft *d) {
    propose_name(d->old_name, d, 0, "old");
    if (linkat(d->target->folder, d->target->name, d->target->folder, d->old_name, 0) == 0)
        return true;

    d->old_name[0] = 0;
    return errno == ENOENT || move_old_file_aside(d);
}

static bool take_place(draft *d) {
    if (!rename_beside(d, d->name, d->target->name)) return false;
    d->name[0] = 0;
    d->has_changed_target = true;
    return true;
}

/* A rename is a change to the folder, and can be lost in a crash until that is synced. */
static bool sync_folder(draft *d) {
    int fd = openat(d->target->folder, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (fd < 0) return errno == EACCES; /* a folder that may be written but not read */
    return sync_and_close(fd);
}

static void undo(draft *d) {
    if (!d->has_changed_target)
        remove_name(d, d->old_name);
    else if (!*d->old_name)
        unlinkat(d->target->folder, d->target->name, 0); /* there was no old file */
    else if (rename_beside(d, d->old_name, d->target->name))
        d->old_name[0] = 0;
}

const draft *drafts_commit(draft *const *drafts, size_t count) {
    bool (*const steps[])(draft *) = {preserve_old_file, take_place, sync_folder};

    /* Every draft takes a step before any takes the next, so the renames come back to back. */
    for (size_t step = 0; step < COUNT_OF(steps); step++) {
        for (size_t i = 0; i < count; i++) {
            if (steps[step](drafts[i])) continue;

            int error = errno;
            for (size_t undone = 0; undone < count; undone++) undo(drafts[undone]);
            errno = error;
            return drafts[i];
        }
    }

    for (size_t i = 0; i < count; i++) remove_name(drafts[i], drafts[i]->old_name);
    return NULL;
}
