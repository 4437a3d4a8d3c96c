#include "recognise.h"

#include "files/reading.h"

/* A tar header, as POSIX lays it out. */
enum {
    TAR_HEADER_SIZE = 512,
    TAR_CHECKSUM_AT = 148,
    TAR_CHECKSUM_SIZE = 8,
    TAR_MAGIC_AT = 257,
};

#define BYTES(text)                                                                                \
    { .data = (const uint8_t *)(text), .size = sizeof(text) - 1 }

static const struct {
    archive_kind kind;
    size_t at;
    slice bytes;
} marks[] = {
    {ARCHIVE_ZIP, 0, BYTES("PK\3\4")},
    {ARCHIVE_ZIP, 0, BYTES("PK\5\6\0\0\0\0")}, /* empty */
    {ARCHIVE_ZIP, 0, BYTES("PK\7\10PK\3\4")},  /* the first part of a split archive */
    {ARCHIVE_ZIP, 0, BYTES("PK00PK\3\4")},     /* one that did not need splitting after all */
    {ARCHIVE_7Z, 0, BYTES("7z\xBC\xAF\x27\x1C")},
    {ARCHIVE_TAR, TAR_MAGIC_AT - 1, BYTES("\0ustar\00000")},
    {ARCHIVE_TAR, TAR_MAGIC_AT - 1, BYTES("\0ustar  \0")}, /* GNU's */
};

static bool is_octal(uint8_t byte) {
    return byte >= '0' && byte <= '7';
}

/* The oldest tar headers have no mark but their checksum: the sum of their bytes, in octal, with
 * its own field counted as spaces. Unlike a text, they also have NULs. */
static bool has_tar_checksum(const uint8_t *header) {
    const uint8_t *field = header + TAR_CHECKSUM_AT, *end = field + TAR_CHECKSUM_SIZE, *at = field;
    uint32_t stated = 0;
    while (at < end && *at == ' ') at++;
    while (at < end && is_octal(*at)) stated = stated * 8 + (uint32_t)(*at++ - '0');
    if (stated == 0 || at == end || (*at != ' ' && *at != '\0')) return false;

    uint32_t sum = 0;
    for (at = header; at < header + TAR_HEADER_SIZE; at++)
        sum += at >= field && at < end ? ' ' : *at;
    return sum == stated && memchr(header, '\0', TAR_HEADER_SIZE);
}

static archive_kind kind_of(slice start) {
    /* This comes first, since a tar file begins with a name, which may be anything. */
    if (start.size >= TAR_HEADER_SIZE && has_tar_checksum(start.data)) return ARCHIVE_TAR;

    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        slice mark = marks[i].bytes;
        if (start.size >= marks[i].at + mark.size &&
            memcmp(start.data + marks[i].at, mark.data, mark.size) == 0)
            return marks[i].kind;
    }
    return ARCHIVE_NONE;
}

const char *archive_kind_name(archive_kind kind) {
    static const char *const names[] = {
        [ARCHIVE_ZIP] = "zip",
        [ARCHIVE_TAR] = "tar",
        [ARCHIVE_7Z] = "7z",
        [ARCHIVE_COMPRESS] = "compress",
    };
    return names[kind];
}

const char *archive_format_of(slice start) {
    return archive_kind_name(kind_of(start));
}

static bool begins_with_line_of_text(slice start) {
    if (start.size == 0) return false;
    const uint8_t *line_end = memchr(start.data, '\n', start.size);
    return line_end && !memchr(start.data, '\0', (size_t)(line_end - start.data));
}

archive_kind recognise_archive(source *s) {
    while (source_ahead(s).size < TAR_HEADER_SIZE) {
        patience waiting = begins_with_line_of_text(source_ahead(s)) ? MUST_NOT_WAIT : MAY_WAIT;
        if (source_look_further(s, LOOK_AHEAD, waiting) <= 0) break;
    }
    return kind_of(source_ahead(s));
}
