#include "recognise.h"

#include "files/reading.h"
#include "zip_end.h"

#include <ctype.h>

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
    {ARCHIVE_AR, 0, BYTES("!<arch>\n")},
    {ARCHIVE_RAR, 0, BYTES("Rar!\x1A\7")},
    {ARCHIVE_CAB, 0, BYTES("MSCF\0\0\0\0")},
    {ARCHIVE_RPM, 0, BYTES("\xED\xAB\xEE\xDB")},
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

static bool has_at(slice start, size_t at, slice mark) {
    return start.size >= at + mark.size && memcmp(start.data + at, mark.data, mark.size) == 0;
}

/* Its headers are digits, which a text could begin with too. But a NUL ends the first name. */
static bool is_cpio(slice start) {
    enum { SHORTEST_HEADER = 76 };
    if (start.size <= SHORTEST_HEADER || !has_at(start, 0, (slice)BYTES("07070"))) return false;
    for (size_t at = 0; at < SHORTEST_HEADER; at++)
        if (!isxdigit(start.data[at])) return false;
    return memchr(start.data, '\0', min_size(start.size, TAR_HEADER_SIZE));
}

static archive_kind kind_of(slice start) {
    /* This comes first, since a tar file begins with a name, which may be anything. */
    if (start.size >= TAR_HEADER_SIZE && has_tar_checksum(start.data)) return ARCHIVE_TAR;

    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (has_at(start, marks[i].at, marks[i].bytes)) return marks[i].kind;
    return is_cpio(start) ? ARCHIVE_CPIO : ARCHIVE_NONE;
}

const char *archive_kind_name(archive_kind kind) {
    static const char *const names[] = {
        [ARCHIVE_ZIP] = "zip",           [ARCHIVE_TAR] = "tar", [ARCHIVE_7Z] = "7z",
        [ARCHIVE_COMPRESS] = "compress", [ARCHIVE_AR] = "ar",   [ARCHIVE_SPLIT_ZIP] = "split zip",
        [ARCHIVE_CPIO] = "cpio",         [ARCHIVE_RAR] = "rar", [ARCHIVE_ISO] = "ISO 9660",
        [ARCHIVE_CAB] = "cab",           [ARCHIVE_RPM] = "rpm",
    };
    return names[kind];
}

const char *archive_format_of(slice start) {
    archive_kind kind = kind_of(start);
    bool is_common = kind == ARCHIVE_ZIP || kind == ARCHIVE_TAR || kind == ARCHIVE_7Z;
    return is_common ? archive_kind_name(kind) : NULL;
}

/* ---- Beyond the first mark ---- */

static const slice zip_header_mark = BYTES("PK\3\4");

/* The size of what usually comes before a zip: a Java module's mark, or a "#!" line. Or 0. */
static size_t usual_prefix_size(slice start) {
    static const slice java_module = BYTES("JM\1\0");
    if (has_at(start, 0, java_module)) return java_module.size;
    if (!has_at(start, 0, (slice)BYTES("#!"))) return 0;
    const uint8_t *line_end = memchr(start.data, '\n', min_size(start.size, TAR_HEADER_SIZE));
    return line_end ? (size_t)(line_end - start.data) + 1 : 0;
}

static bool may_be_zip_after_prefix(slice start) {
    size_t prefix = usual_prefix_size(start);
    if (prefix == 0) return false;
    size_t compared = min_size(start.size - prefix, zip_header_mark.size);
    return memcmp(start.data + prefix, zip_header_mark.data, compared) == 0;
}

static bool begins_with_line_of_text(slice start) {
    if (start.size == 0 || may_be_zip_after_prefix(start)) return false;
    const uint8_t *line_end = memchr(start.data, '\n', start.size);
    return line_end && !memchr(start.data, '\0', (size_t)(line_end - start.data));
}

static archive_kind recognise_by_start(source *s, archive_place *place) {
    while (source_ahead(s).size < TAR_HEADER_SIZE) {
        patience waiting = begins_with_line_of_text(source_ahead(s)) ? MUST_NOT_WAIT : MAY_WAIT;
        if (source_look_further(s, LOOK_AHEAD, waiting) <= 0) break;
    }

    slice start = source_ahead(s);
    archive_kind kind = kind_of(start);
    size_t prefix = usual_prefix_size(start);
    if (kind != ARCHIVE_NONE || prefix == 0 || !has_at(start, prefix, zip_header_mark)) return kind;
    *place = (archive_place){.own_size = prefix, .origin = prefix, .first_header = prefix};
    return ARCHIVE_ZIP;
}

/* A failure to read is left for the search to meet. */
static bool is_iso_image(const raw_source *file) {
    enum { MARK_AT = (32 << 10) + 1 };
    static const uint8_t mark[] = {'C', 'D', '0', '0', '1', 1};
    slice ahead = source_ahead(&file->base);
    if (ahead.size >= min_size(file->size, MARK_AT + sizeof mark))
        return has_at(ahead, MARK_AT, (slice){.data = mark, .size = sizeof mark});

    uint8_t found[sizeof mark];
    int ignored = 0;
    return raw_read_at(file, MARK_AT, found, sizeof found, &ignored) == sizeof found &&
           memcmp(found, mark, sizeof mark) == 0;
}

/* `kind` and `place` are what the first bytes told: a zip, or nothing. */
static archive_kind recognise_by_end(raw_source *file, archive_kind kind, archive_place *place) {
    enum { LIBARCHIVE_REACH = 16 << 10 }; /* how far from the end it looks for the record */
    zip_end end;
    if (!find_zip_end(file, &end)) return kind;
    if (end.is_split) return ARCHIVE_SPLIT_ZIP;

    bool is_only_zip = kind == ARCHIVE_ZIP && place->own_size == 0 && end.origin == 0;
    if (is_only_zip) return kind;

    /* Without its own end record, a zip that was cut short may seem to end with one it stores. */
    if (kind == ARCHIVE_ZIP && end.is_followed && place->own_size == 0) return kind;

    /* Where other bytes follow too, all of the file is searched, so that offsets are its own. */
    bool is_within = end.is_followed && kind == ARCHIVE_NONE;
    *place = (archive_place){
        .own_size = is_within ? file->size : end.first_header,
        .origin = file->size - end.record < LIBARCHIVE_REACH ? end.origin : end.first_header,
        .first_header = end.first_header,
    };
    return ARCHIVE_ZIP;
}

archive_kind recognise_archive(source *s, raw_source *file, archive_place *place) {
    assert(!file || s == &file->base);
    *place = (archive_place){0};
    archive_kind kind = recognise_by_start(s, place);
    if (!file || (kind != ARCHIVE_NONE && kind != ARCHIVE_ZIP)) return kind;
    if (kind == ARCHIVE_NONE && is_iso_image(file)) return ARCHIVE_ISO;
    return recognise_by_end(file, kind, place);
}
