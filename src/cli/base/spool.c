#include "spool.h"

#include "console.h"

#include <errno.h>
#include <unistd.h>

#define MOST_IN_MEMORY (4 * MIB)

static const char *folder(void) {
    const char *chosen = getenv("TMPDIR");
    return chosen && *chosen ? chosen : "/tmp";
}

static _Noreturn void fail(void) {
    die("cannot use a temporary file in %s: %s (set TMPDIR)", folder(), strerror(errno));
}

static void open_file(spool *s) {
    buffer name = {0};
    put_format(&name, "%s/hayfork-XXXXXX", folder());
    buffer_string(&name);
    s->fd = mkstemp((char *)name.data);
    if (s->fd < 0) fail();
    unlink((char *)name.data);
    buffer_free(&name);
    s->has_file = true;
}

void spool_append(spool *s, slice data) {
    if (!s->has_file && s->size + data.size > MOST_IN_MEMORY) open_file(s);
    if (!s->has_file)
        put_slice(&s->memory, data);
    else if (!write_all(s->fd, data))
        fail();
    s->size += data.size;
}

size_t spool_read(const spool *s, uint64_t offset, uint8_t *out, size_t size) {
    size = min_size(size, minus(s->size, offset));
    size_t done = min_size(size, minus(s->memory.size, offset));
    if (done > 0) memcpy(out, s->memory.data + offset, done);
    while (done < size) {
        ssize_t got =
            pread(s->fd, out + done, size - done, (off_t)(offset + done - s->memory.size));
        if (got <= 0) fail();
        done += (size_t)got;
    }
    return size;
}

void spool_clear(spool *s) {
    if (s->has_file) close(s->fd);
    s->has_file = false;
    s->size = s->memory.size = 0;
}

void spool_free(spool *s) {
    spool_clear(s);
    buffer_free(&s->memory);
}
