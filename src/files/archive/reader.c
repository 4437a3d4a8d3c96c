#include "reader.h"

#include "feed.h"
#include "files/base/failure.h"

#include <errno.h>
#include <locale.h>

/* How far a member has been read. libarchive gives pieces with their offsets, and what lies between
 * them in a sparse file is zeros. */
typedef struct {
    uint64_t size, offset;
    uint64_t zeros; /* to come before `piece` */
    slice piece;
    bool is_over;
    problem problem; /* to come after `piece` */
} contents;

struct archive_reader {
    archive_kind kind;
    libarchive lib;
    struct archive *archive;
    archive_feed feed;
    locale_t utf8; /* or 0, where the system has no such locale */
    bool is_in_gap;
    contents member;
};

/* ---- Problems ---- */

/* libarchive takes a failure of its feed for damage, so that is asked about first. */
static bool explain_failure(const archive_reader *r, problem *failure) {
    if (r->feed.has_failed) {
        if (failure->kind == PROBLEM_NONE) *failure = r->feed.stream->shared->problem;
        return false;
    }
    if (r->lib.archive_errno(r->archive) == ENOMEM) return fail_for_memory(failure);

    const char *format = archive_kind_name(r->kind);
    const char *reason = r->lib.archive_error_string(r->archive);
    if (!reason || !*reason)
        return fail_as(failure, PROBLEM_DAMAGED, "the %s data is damaged or cut short", format);
    return fail_as(failure, PROBLEM_DAMAGED, "the %s data cannot be read: %.*s", format,
                   (int)strcspn(reason, "\n"), reason);
}

/* ---- Opening ---- */

/* Only the format that was recognised is allowed, so that libarchive guesses nothing. */
static bool choose_format(const archive_reader *r) {
    const libarchive *lib = &r->lib;
    struct archive *a = r->archive;
    switch (r->kind) {
    case ARCHIVE_ZIP: return lib->archive_read_support_format_zip(a) == ARCHIVE_OK;
    case ARCHIVE_7Z: return lib->archive_read_support_format_7zip(a) == ARCHIVE_OK;
    case ARCHIVE_TAR:
        return lib->archive_read_support_format_tar(a) == ARCHIVE_OK &&
               lib->archive_read_set_options(a, "tar:read_concatenated_archives") == ARCHIVE_OK;
    default:
        assert(r->kind == ARCHIVE_COMPRESS);
        return lib->archive_read_support_filter_compress(a) == ARCHIVE_OK &&
               lib->archive_read_support_format_raw(a) == ARCHIVE_OK &&
               lib->archive_read_support_format_empty(a) == ARCHIVE_OK;
    }
}

static bool begin(archive_reader *r, problem *failure) {
    const char *format = archive_kind_name(r->kind);
    if (!libarchive_load(&r->lib, format, failure)) return false;
    if (r->kind == ARCHIVE_7Z && !r->feed.file && !feed_hold_all(&r->feed, format)) return false;

    r->utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    r->archive = r->lib.archive_read_new();
    if (!r->archive || !choose_format(r)) return fail_for_memory(failure);
    return feed_connect(&r->feed, &r->lib, r->archive) == ARCHIVE_OK || explain_failure(r, failure);
}

archive_reader *archive_reader_open(archive_kind kind, source *stream, raw_source *file) {
    problem *failure = &stream->shared->problem;
    archive_reader *r = malloc(sizeof *r);
    if (!r) {
        fail_for_memory(failure);
        return NULL;
    }

    *r = (archive_reader){.kind = kind, .feed = {.stream = stream, .file = file}};
    if (begin(r, failure)) return r;
    archive_reader_free(r);
    return NULL;
}

void archive_reader_free(archive_reader *r) {
    if (!r) return;
    if (r->archive) r->lib.archive_read_free(r->archive);
    if (r->utf8) freelocale(r->utf8);
    feed_free(&r->feed);
    free(r);
}

/* ---- From member to member ---- */

static void take_entry(archive_reader *r, struct archive_entry *entry, archive_member *member) {
    const libarchive *lib = &r->lib;
    la_int64_t size = lib->archive_entry_size(entry);
    *member = (archive_member){
        .name = lib->archive_entry_pathname(entry),
        .link_name = size > 0 ? NULL : lib->archive_entry_hardlink(entry),
        .size = size > 0 ? (uint64_t)size : 0,
    };
    member->is_file = lib->archive_entry_filetype(entry) == AE_IFREG && !member->link_name;

    /* To try an encrypted member would spoil the rest of a 7z archive. */
    r->member = (contents){.size = member->size};
    if (lib->archive_entry_is_data_encrypted(entry))
        fail_as(&r->member.problem, PROBLEM_UNREADABLE, "the member is encrypted");
}

/* After a damaged tar header every block is tried as one, and together they are one gap. */
static archive_step read_header(archive_reader *r, archive_member *member, problem *failure) {
    struct archive_entry *entry;
    int status = r->lib.archive_read_next_header(r->archive, &entry);
    while (status == ARCHIVE_RETRY && r->is_in_gap)
        status = r->lib.archive_read_next_header(r->archive, &entry);
    r->is_in_gap = status == ARCHIVE_RETRY;

    /* A warning is about a name that could not be converted, or what else is not contents. */
    if (status == ARCHIVE_OK || status == ARCHIVE_WARN) {
        take_entry(r, entry, member);
        return ARCHIVE_HAS_MEMBER;
    }
    if (status == ARCHIVE_EOF && !r->feed.has_failed && feed_finish(&r->feed))
        return ARCHIVE_IS_OVER;
    explain_failure(r, failure);
    return r->is_in_gap ? ARCHIVE_HAS_GAP : ARCHIVE_HAS_FAILED;
}

/* libarchive gives names in the locale's encoding, and drops those that it cannot express. */
archive_step archive_reader_next(archive_reader *r, archive_member *member, problem *failure) {
    locale_t former = uselocale(r->utf8);
    archive_step step = read_header(r, member, failure);
    uselocale(former);
    return step;
}

/* ---- Within a member ---- */

static void fetch_piece(archive_reader *r) {
    contents *c = &r->member;
    const void *data = NULL;
    size_t size = 0;
    la_int64_t offset = 0;
    int status = r->lib.archive_read_data_block(r->archive, &data, &size, &offset);

    if (status == ARCHIVE_EOF) {
        c->is_over = true;
        if (r->kind == ARCHIVE_TAR) c->zeros = minus(c->size, c->offset);
        return;
    }

    /* A wrong checksum is a warning, which comes with the last piece. */
    if (status != ARCHIVE_OK) explain_failure(r, &c->problem);
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) return;
    if (r->kind == ARCHIVE_TAR && offset > 0) c->zeros = minus((uint64_t)offset, c->offset);
    if (data) c->piece = (slice){.data = data, .size = size};
}

ssize_t archive_reader_read(archive_reader *r, uint8_t *out, size_t room, problem *failure) {
    contents *c = &r->member;
    while (c->zeros == 0 && c->piece.size == 0) {
        if (c->problem.kind != PROBLEM_NONE) {
            if (failure->kind == PROBLEM_NONE) *failure = c->problem;
            return READ_FAILED;
        }
        if (c->is_over) return READ_END;
        fetch_piece(r);
    }

    size_t size = min_size(room, c->zeros > 0 ? c->zeros : c->piece.size);
    if (c->zeros > 0) {
        memset(out, 0, size);
        c->zeros -= size;
    } else {
        memcpy(out, c->piece.data, size);
        c->piece = slice_after(c->piece, size);
    }
    c->offset += size;
    return (ssize_t)size;
}
