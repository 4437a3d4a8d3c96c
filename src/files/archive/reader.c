#include "reader.h"

#include "feed.h"
#include "files/base/failure.h"

#include <errno.h>
#include <inttypes.h>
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
    archive_place place;
    libarchive lib;
    struct archive *archive;
    archive_feed feed;
    locale_t utf8; /* or 0, where the system has no such locale */

    uint64_t entry_count;        /* so far */
    struct archive_entry *entry; /* the latest */
    bool has_entry_waiting;      /* whether that lies past a gap, and is yet to be given */
    bool has_left_zip_index;     /* see recover_zip */
    bool is_7z_stuck;            /* whether nothing has been read since recover_7z */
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

/* Only the format that was recognised is allowed, so that libarchive guesses nothing. One that is
 * set, not just supported, is read even if its first header is damaged; for zip, that means without
 * the index. */
static bool choose_format(const archive_reader *r, feed_access access) {
    const libarchive *lib = &r->lib;
    struct archive *a = r->archive;
    switch (r->kind) {
    case ARCHIVE_ZIP:
        if (access == READ_IN_ORDER)
            return lib->archive_read_set_format(a, ARCHIVE_FORMAT_ZIP) == ARCHIVE_OK;
        return lib->archive_read_support_format_zip(a) == ARCHIVE_OK;
    case ARCHIVE_7Z: return lib->archive_read_support_format_7zip(a) == ARCHIVE_OK;
    case ARCHIVE_AR: return lib->archive_read_support_format_ar(a) == ARCHIVE_OK;
    case ARCHIVE_TAR:
        /* Setting an option unsets the format, so that comes last. */
        return lib->archive_read_support_format_tar(a) == ARCHIVE_OK &&
               lib->archive_read_set_options(a, "tar:read_concatenated_archives") == ARCHIVE_OK &&
               lib->archive_read_set_format(a, ARCHIVE_FORMAT_TAR) == ARCHIVE_OK;
    default:
        assert(r->kind == ARCHIVE_COMPRESS);
        return lib->archive_read_support_filter_compress(a) == ARCHIVE_OK &&
               lib->archive_read_support_format_raw(a) == ARCHIVE_OK &&
               lib->archive_read_support_format_empty(a) == ARCHIVE_OK;
    }
}

static bool open_archive(archive_reader *r, feed_access access, problem *failure) {
    if (r->archive) r->lib.archive_read_free(r->archive);
    r->archive = r->lib.archive_read_new();
    if (!r->archive || !choose_format(r, access)) return fail_for_memory(failure);
    if (r->feed.file)
        r->feed.origin = access == READ_IN_ORDER ? r->place.first_header : r->place.origin;
    return feed_connect(&r->feed, &r->lib, r->archive, access) == ARCHIVE_OK ||
           explain_failure(r, failure);
}

static bool begin(archive_reader *r, problem *failure) {
    const char *format = archive_kind_name(r->kind);
    if (r->kind == ARCHIVE_SPLIT_ZIP)
        return fail_as(
            failure, PROBLEM_UNREADABLE,
            "this is the last part of a split zip archive; join the parts with zip -s 0");
    if (r->kind > ARCHIVE_SPLIT_ZIP)
        return fail_as(failure, PROBLEM_UNREADABLE,
                       "%s archives cannot be entered; unpack it first", format);

    if (!r->feed.file) source_consume(r->feed.stream, r->place.first_header);
    if (!libarchive_load(&r->lib, format, failure)) return false;
    if (r->kind == ARCHIVE_7Z && !r->feed.file && !feed_hold_all(&r->feed, format)) return false;

    r->utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    return open_archive(r, SEEK_IF_POSSIBLE, failure);
}

archive_reader *archive_reader_open(archive_kind kind, archive_place place, source *stream,
                                    raw_source *file) {
    problem *failure = &stream->shared->problem;
    archive_reader *r = malloc(sizeof *r);
    if (!r) {
        fail_for_memory(failure);
        return NULL;
    }

    *r = (archive_reader){.kind = kind, .place = place, .feed = {.stream = stream, .file = file}};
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

/* An ar file holds only files, whatever their modes say, and tables of names and symbols. */
static bool is_ar_table(const char *name) {
    static const char bsd_symbols[] = "__.SYMDEF";
    return name && (name[0] == '/' || strncmp(name, bsd_symbols, sizeof bsd_symbols - 1) == 0);
}

static void take_entry(archive_reader *r, archive_member *member) {
    const libarchive *lib = &r->lib;
    struct archive_entry *entry = r->entry;
    r->entry_count++;

    la_int64_t size = lib->archive_entry_size(entry);
    *member = (archive_member){
        .name = lib->archive_entry_pathname(entry),
        .link_name = size > 0 ? NULL : lib->archive_entry_hardlink(entry),
        .size = size > 0 ? (uint64_t)size : 0,
    };
    member->is_file = lib->archive_entry_filetype(entry) == AE_IFREG && !member->link_name;
    if (r->kind == ARCHIVE_AR) member->is_file = !is_ar_table(member->name);

    r->member = (contents){.size = member->size};
    if (lib->archive_entry_is_data_encrypted(entry))
        fail_as(&r->member.problem, PROBLEM_UNREADABLE, "the member is encrypted");
}

/* A warning is about a name that could not be converted, or what else is not contents. */
static int read_header(archive_reader *r) {
    int status = r->lib.archive_read_next_header(r->archive, &r->entry);
    return status == ARCHIVE_WARN ? ARCHIVE_OK : status;
}

static size_t two_bytes_at(const uint8_t *low_first) {
    return low_first[0] | (size_t)low_first[1] << 8;
}

static uint64_t four_bytes_at(const uint8_t *low_first) {
    return two_bytes_at(low_first) | (uint64_t)two_bytes_at(low_first + 2) << 16;
}

/* libarchive ends a zip stream at the first index. If the last end record, at `offset`, puts its
 * own index well before itself, then it counts from a later start. */
static bool ends_later_zip(const uint8_t *end, uint64_t offset) {
    enum { INDEX_SIZE_AT = 12, INDEX_OFFSET_AT = 16, ZIP64_RECORDS_SIZE = 76, SPLIT_MARK_SIZE = 4 };
    uint64_t index_end = four_bytes_at(end + INDEX_OFFSET_AT) + four_bytes_at(end + INDEX_SIZE_AT);
    return offset < UINT32_MAX && index_end + ZIP64_RECORDS_SIZE + SPLIT_MARK_SIZE < offset;
}

/* In a zip stream, libarchive passes over a damaged header without a word. But the record that ends
 * the archive says how many there were, unless they are too many for its field. */
static bool has_met_every_header(const archive_reader *r, problem *failure) {
    enum { END_RECORD_SIZE = 22, COUNT_AT = 10, COMMENT_SIZE_AT = 20, TOO_MANY = 0xFFFF };
    if (r->kind != ARCHIVE_ZIP) return true;

    for (size_t comment = 0; comment + END_RECORD_SIZE <= FEED_TAIL_SIZE; comment++) {
        const uint8_t *end = r->feed.tail + FEED_TAIL_SIZE - END_RECORD_SIZE - comment;
        if (memcmp(end, "PK\5\6", 4) != 0 || two_bytes_at(end + COMMENT_SIZE_AT) > comment)
            continue;

        if (ends_later_zip(end, minus(r->feed.offset, END_RECORD_SIZE + comment)))
            return fail_as(failure, PROBLEM_UNREADABLE,
                           "zip archives lie end to end here, and not all of them were searched");

        size_t listed = two_bytes_at(end + COUNT_AT);
        return listed == TOO_MANY || listed <= r->entry_count ||
               fail_as(failure, PROBLEM_DAMAGED,
                       "the zip data is damaged: only %" PRIu64 " of its %zu members were found",
                       r->entry_count, listed);
    }
    return true;
}

static archive_step end_archive(archive_reader *r, problem *failure) {
    bool is_whole = !r->feed.has_failed && feed_finish(&r->feed);
    if (!is_whole) explain_failure(r, failure);
    return is_whole && has_met_every_header(r, failure) ? ARCHIVE_IS_OVER : ARCHIVE_HAS_FAILED;
}

/* ---- Past a fault ---- */

/* libarchive gives up for good on most faults. Opened anew, it is brought to the entry after the
 * latest. Returns its status. */
static int reopen_at_next_entry(archive_reader *r, feed_access access) {
    problem ignored = {0};
    if (!feed_can_seek(&r->feed) || r->feed.has_failed || !open_archive(r, access, &ignored))
        return ARCHIVE_FATAL;
    for (uint64_t i = 0; i < r->entry_count; i++)
        if (read_header(r) != ARCHIVE_OK) return ARCHIVE_FATAL;
    return read_header(r);
}

/* `status` is that of the search for a sound header. */
static archive_step leave_gap(archive_reader *r, int status) {
    r->has_entry_waiting = status == ARCHIVE_OK;
    return r->has_entry_waiting ? ARCHIVE_HAS_GAP : ARCHIVE_HAS_FAILED;
}

/* After a damaged header every block is tried as one, and together they are one gap. */
static archive_step recover_tar(archive_reader *r, int status) {
    while (status == ARCHIVE_RETRY) status = read_header(r);
    return leave_gap(r, status);
}

/* Denied the index, libarchive has to look for each header, and so passes over damaged ones. */
static archive_step recover_zip(archive_reader *r) {
    if (r->has_left_zip_index) return ARCHIVE_HAS_FAILED;
    r->has_left_zip_index = true;
    return leave_gap(r, reopen_at_next_entry(r, READ_IN_ORDER));
}

/* The fault lay in the member before, which has said so if it was wanted, and can be passed without
 * unpacking it. In a solid file the members after damage all fail, each at the cost of unpacking up
 * to it, so this is done again only if it helped. */
static archive_step recover_7z(archive_reader *r) {
    if (r->is_7z_stuck) return ARCHIVE_HAS_FAILED;
    r->is_7z_stuck = true;
    switch (reopen_at_next_entry(r, SEEK_IF_POSSIBLE)) {
    case ARCHIVE_OK: return ARCHIVE_HAS_MEMBER;
    case ARCHIVE_EOF: return ARCHIVE_IS_OVER;
    default: return ARCHIVE_HAS_FAILED;
    }
}

static archive_step recover(archive_reader *r, int status) {
    switch (r->kind) {
    case ARCHIVE_TAR: return recover_tar(r, status);
    case ARCHIVE_ZIP: return recover_zip(r);
    case ARCHIVE_7Z: return recover_7z(r);
    default: return ARCHIVE_HAS_FAILED;
    }
}

static archive_step go_past_fault(archive_reader *r, int status, problem *failure) {
    problem fault = {0};
    explain_failure(r, &fault); /* before recovery replaces libarchive's message */

    archive_step step = recover(r, status);
    bool has_problem = step == ARCHIVE_HAS_GAP || step == ARCHIVE_HAS_FAILED;
    if (has_problem && failure->kind == PROBLEM_NONE) *failure = fault;
    return step;
}

/* ---- The next member ---- */

static archive_step find_entry(archive_reader *r, problem *failure) {
    int status = r->has_entry_waiting ? ARCHIVE_OK : read_header(r);
    r->has_entry_waiting = false;
    if (status == ARCHIVE_OK) return ARCHIVE_HAS_MEMBER;
    return status == ARCHIVE_EOF ? end_archive(r, failure) : go_past_fault(r, status, failure);
}

/* libarchive gives names in the locale's encoding, and drops those that it cannot express. */
archive_step archive_reader_next(archive_reader *r, archive_member *member, problem *failure) {
    locale_t former = uselocale(r->utf8);
    archive_step step = find_entry(r, failure);
    if (step == ARCHIVE_HAS_MEMBER) take_entry(r, member);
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
    r->is_7z_stuck = false;
    return (ssize_t)size;
}
