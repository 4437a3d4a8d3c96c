#include "spool.h"

#include "failure.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#define MOST_IN_MEMORY (4 * MIB)

static const char *folder_of(const spool *s) {
    return s->folder ? s->folder : "/tmp";
}

static bool fail_in_file(const spool *s, int error_number, problem *failure) {
    return fail_in_system(failure, error_number, "cannot use a temporary file in %s", folder_of(s));
}

static bool open_file(spool *s, problem *failure) {
    char name[PATH_MAX];
    if (snprintf(name, sizeof name, "%s/hayfork-XXXXXX", folder_of(s)) >= PATH_MAX)
        return fail_in_file(s, ENAMETOOLONG, failure);

    s->file = mkostemp(name, O_CLOEXEC);
    if (s->file < 0) return fail_in_file(s, errno, failure);
    unlink(name);
    s->has_file = true;
    return true;
}

static bool write_file(const spool *s, slice data, problem *failure) {
    while (data.size > 0) {
        ssize_t written = write(s->file, data.data, data.size);
        if (written >= 0)
            data = slice_after(data, (size_t)written);
        else if (errno != EINTR)
            return fail_in_file(s, errno, failure);
    }
    return true;
}

bool spool_append(spool *s, slice data, problem *failure) {
    size_t most_in_memory = s->shuns_disk ? MOST_HELD_MIB * MIB : MOST_IN_MEMORY;
    if (!s->has_file && s->size + data.size <= most_in_memory) {
        if (!bytes_append(&s->memory, data)) return fail_for_memory(failure);
    } else if (s->shuns_disk) {
        return fail_as(failure, PROBLEM_LIMIT,
                       "the member must be read twice, and the limit on what is held in memory "
                       "for that is %d MiB; unpack it first",
                       MOST_HELD_MIB);
    } else {
        if (!s->has_file && !open_file(s, failure)) return false;
        if (!write_file(s, data, failure)) return false;
    }
    s->size += data.size;
    return true;
}

bool spool_read(const spool *s, uint64_t offset, uint8_t *out, size_t size, problem *failure) {
    assert(offset + size <= s->size);
    size_t done = min_size(size, minus(s->memory.size, offset));
    if (done > 0) memcpy(out, s->memory.data + offset, done);

    while (done < size) {
        off_t in_file = (off_t)(offset + done - s->memory.size);
        ssize_t got = pread(s->file, out + done, size - done, in_file);
        if (got > 0)
            done += (size_t)got;
        else if (got == 0)
            return fail_in_file(s, EIO, failure);
        else if (errno != EINTR)
            return fail_in_file(s, errno, failure);
    }
    return true;
}

void spool_clear(spool *s) {
    if (s->has_file) close(s->file);
    s->has_file = false;
    s->size = 0;
    s->memory.size = 0;
}

void spool_free(spool *s) {
    spool_clear(s);
    bytes_free(&s->memory);
}
