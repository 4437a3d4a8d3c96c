#include "compress.h"

#include "files/archive/reader.h"

typedef struct {
    source base;
    archive_reader *reader; /* NULL until the first read */
} uncompressor;

/* The third byte has the widest code, of 9 to 16 bits, and in its top bit whether the table of
 * codes may be cleared. */
bool begins_with_compress(source *s) {
    static const signature clearing = SIGNATURE_BETWEEN("\x1F\x9D\x89", "\x1F\x9D\x90");
    static const signature not_clearing = SIGNATURE_BETWEEN("\x1F\x9D\x09", "\x1F\x9D\x10");
    return source_begins_with(s, &clearing) || source_begins_with(s, &not_clearing);
}

static ssize_t read_uncompressed(source *self, uint8_t *out, size_t room, patience waiting) {
    (void)waiting;
    uncompressor *u = (uncompressor *)self;
    problem *failure = &self->shared->problem;
    if (!u->reader) {
        u->reader = archive_reader_open(ARCHIVE_COMPRESS, (archive_place){0}, self->below, NULL);
        if (!u->reader) return READ_FAILED;

        archive_member only;
        archive_step step = archive_reader_next(u->reader, &only, failure);
        if (step != ARCHIVE_HAS_MEMBER) return step == ARCHIVE_IS_OVER ? READ_END : READ_FAILED;
    }
    return archive_reader_read(u->reader, out, room, failure);
}

static void release(source *self) {
    archive_reader_free(((uncompressor *)self)->reader);
}

source *uncompressing_source(source *below) {
    source base = {.produce = read_uncompressed, .release = release, .below = below};
    return source_stack(sizeof(uncompressor), base);
}
