/* A member cannot be read again, and is never copied to disk. So where an input is read twice, a
 * second reader, the twin, follows the first through the same file and gives the second reading.
 * Only the members of a stream have to be kept, in memory. */
#include "members.h"

#include "files/archive/reader.h"
#include "files/base/failure.h"
#include "files/walk/filter.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct {
    archive_reader *reader;
    uint64_t steps; /* taken so far */
} cursor;

/* An archive that is being read. */
typedef struct level level;
struct level {
    const member_visitor *visitor;
    level *outer; /* or NULL */
    size_t depth;
    const char *name;
    bool is_included; /* by the globs, were it a plain file */
    input *archive;
    bool can_have_twin;
    bool lacks_memory; /* which ends it */

    cursor first, twin;
    archive_reader *current; /* whichever of them the member in hand is read from */
    byte_array member_name;
    uint64_t own_offset; /* in the bytes before a zip */

    /* The twin's own bytes of the archive, unless it can read `archive` by position. */
    bool has_twin_input;
    input twin_input;
    uint64_t twin_offset; /* in the outermost file */
};

/* Only an input whose text is its file can be read by position. */
static archive_reader *open_reader(input *archive) {
    return archive_reader_open(archive->archive, archive->place, archive->text,
                               input_is_plain(archive) ? &archive->raw : NULL);
}

/* ---- The twin ---- */

static ssize_t read_file_again(void *context, uint8_t *out, size_t room, problem *failure) {
    level *l = context;
    int error_number = 0;
    size_t got = raw_read_at(&l->archive->raw, l->twin_offset, out, room, &error_number);
    l->twin_offset += got;
    if (error_number == 0) return (ssize_t)got;
    fail_to_read(failure, error_number);
    return READ_FAILED;
}

static ssize_t read_outer_twin(void *context, uint8_t *out, size_t room, problem *failure) {
    const level *l = context;
    return archive_reader_read(l->outer->twin.reader, out, room, failure);
}

static bool fail_as_changed(problem *failure) {
    return fail_as(failure, PROBLEM_DAMAGED, "the archive changed while it was read");
}

/* The input for the twin to read. After a failure it is not tried again. */
static input *input_for_twin(level *l) {
    if (input_is_plain(l->archive)) return l->archive;
    if (!l->has_twin_input) {
        member_bytes bytes = {.context = l, .read = l->outer ? read_outer_twin : read_file_again};
        input_open_member(&l->twin_input, &bytes, l->archive->plan);
        l->has_twin_input = true;
        if (!input_begin(&l->twin_input)) l->twin_input.archive = ARCHIVE_NONE;
    }
    return &l->twin_input;
}

static bool open_twin(level *l, problem *failure) {
    input *in = input_for_twin(l);
    if (in->archive == l->archive->archive) l->twin.reader = open_reader(in);
    if (l->twin.reader) return true;

    l->twin_input.archive = ARCHIVE_NONE;
    *failure = in->shared.problem;
    return fail_as_changed(failure);
}

/* Brings the twin to the member that the first reader is at; and first, those around it. */
static bool advance_twin(level *l, problem *failure) {
    if (l->outer && !advance_twin(l->outer, failure)) return false;
    if (!l->twin.reader && !open_twin(l, failure)) return false;

    while (l->twin.steps < l->first.steps) {
        archive_member member;
        problem met = {0};
        archive_step step = archive_reader_next(l->twin.reader, &member, &met);
        if (step == ARCHIVE_IS_OVER || step == ARCHIVE_HAS_FAILED) {
            *failure = met;
            return fail_as_changed(failure);
        }
        l->twin.steps++;
    }
    return true;
}

/* ---- A member's bytes ---- */

static ssize_t read_member(void *context, uint8_t *out, size_t room, problem *failure) {
    const level *l = context;
    return archive_reader_read(l->current, out, room, failure);
}

static bool restart_member(void *context, problem *failure) {
    level *l = context;
    if (!advance_twin(l, failure)) return false;
    l->current = l->twin.reader;
    return true;
}

/* Before the archive waits for its pipe, the member's results go out. But even if no more of that
 * member is wanted the archive must read on, for the sake of the next. */
static bool let_member_catch_up(void *context) {
    const source_shared *shared = context;
    if (shared->catch_up) (void)shared->catch_up(shared->catch_up_context);
    return true;
}

/* ---- The bytes before a zip ---- */

/* A stream's are all at hand, until its reader is opened. */
static ssize_t read_own_bytes(void *context, uint8_t *out, size_t room, problem *failure) {
    level *l = context;
    const input *in = l->archive;
    size_t size = min_size(room, in->place.own_size - l->own_offset);
    int error_number = 0;
    if (input_is_plain(in))
        size = raw_read_at(&in->raw, l->own_offset, out, size, &error_number);
    else
        memcpy(out, source_ahead(in->text).data + l->own_offset, size);

    l->own_offset += size;
    if (error_number == 0) return (ssize_t)size;
    fail_to_read(failure, error_number);
    return READ_FAILED;
}

static bool restart_own_bytes(void *context, problem *failure) {
    (void)failure;
    ((level *)context)->own_offset = 0;
    return true;
}

/* ---- Names ---- */

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* As if the archive were unpacked and walked. The path is cut at each slash in turn, and mended. */
static bool lies_in_excluded_directory(const walk_config *walk, char *path) {
    for (char *slash; (slash = strchr(path, '/')); path = slash + 1) {
        *slash = '\0';
        bool is_excluded = *path && strcmp(path, ".") != 0 && excludes_directory(walk, path);
        *slash = '/';
        if (is_excluded) return true;
    }
    return false;
}

/* Makes member_name "archive!path". Returns its path, or NULL if there is no memory. */
static char *name_member(level *l, const char *path) {
    char stand_in[sizeof "(member 18446744073709551615)"];
    if (!path || !*path) {
        (void)snprintf(stand_in, sizeof stand_in, "(member %" PRIu64 ")", l->first.steps);
        path = stand_in;
    }

    byte_array *name = &l->member_name;
    name->size = 0;
    bool has_memory = bytes_append_string(name, l->name) && bytes_append_string(name, "!") &&
                      bytes_append_string(name, path);
    return has_memory ? (char *)bytes_end(name) - strlen(path) : NULL;
}

/* ---- Visiting ---- */

static bool visit_archive(const member_visitor *v, level *outer, const char *name, input *archive,
                          bool is_included);

static bool report(const level *l, const char *name, const problem *p) {
    return p->kind == PROBLEM_NONE || l->visitor->take_problem(l->visitor->context, name, p);
}

static bool report_no_memory(level *l) {
    l->lacks_memory = true;
    problem p = {0};
    fail_for_memory(&p);
    return report(l, l->name, &p);
}

/* A member that is not included is looked at all the same, since it may be an archive. */
static bool visit_bytes(level *l, const char *name, const member_bytes *bytes, bool is_included) {
    const member_visitor *v = l->visitor;
    input member;
    input_open_member(&member, bytes, l->archive->plan);
    source_shared *around = &l->archive->shared;
    member.shared.has_large_window = around->has_large_window;
    around->catch_up = let_member_catch_up;
    around->catch_up_context = &member.shared;

    bool goes_on, has_begun = input_begin(&member) && !input_is_lost(&member);
    if (has_begun && member.archive != ARCHIVE_NONE)
        goes_on = visit_archive(v, l, name, &member, is_included);
    else if (has_begun && is_included)
        goes_on = v->take_member(v->context, name, &member);
    else
        goes_on = report(l, name, &member.shared.problem);

    around->catch_up = NULL;
    input_close(&member);
    return goes_on;
}

static bool visit_file(level *l, uint64_t size, bool is_included) {
    member_bytes bytes = {
        .context = l,
        .read = read_member,
        .restart = l->can_have_twin ? restart_member : NULL,
        .size = size,
    };
    l->current = l->first.reader;
    return visit_bytes(l, (const char *)l->member_name.data, &bytes, is_included);
}

/* What precedes a zip is searched under the name of the whole. */
static bool visit_own_bytes(level *l) {
    member_bytes bytes = {
        .context = l,
        .read = read_own_bytes,
        .restart = restart_own_bytes,
        .size = l->archive->place.own_size,
    };
    return bytes.size == 0 || visit_bytes(l, l->name, &bytes, l->is_included);
}

/* A hard link's contents are searched under their first name, unless the globs left that out. */
static bool visit_hard_link(level *l, const char *link_name) {
    const walk_config *walk = l->visitor->walk;
    byte_array copy = {0};
    if (!bytes_append_string(&copy, link_name)) return report_no_memory(l);
    char *target = (char *)copy.data;

    problem p = {0};
    if (lies_in_excluded_directory(walk, target) || excludes_file(walk, base_name(target)))
        fail_as(&p, PROBLEM_UNREADABLE, "it is a hard link to %s, which is left out", target);
    bytes_free(&copy);
    return report(l, (const char *)l->member_name.data, &p);
}

static bool visit_member(level *l, const archive_member *member) {
    if (!member->is_file && !member->link_name) return true;
    char *path = name_member(l, member->name);
    if (!path) return report_no_memory(l);

    const walk_config *walk = l->visitor->walk;
    if (lies_in_excluded_directory(walk, path) || excludes_archive(walk, base_name(path)))
        return true;
    bool is_included = !excludes_file(walk, base_name(path));
    if (member->is_file) return visit_file(l, member->size, is_included);
    return !is_included || visit_hard_link(l, member->link_name);
}

static bool visit_each_member(level *l) {
    for (;;) {
        if (must_stop(l->archive->shared.stop)) return false;
        archive_member member;
        problem p = {0};
        archive_step step = archive_reader_next(l->first.reader, &member, &p);
        l->first.steps++;

        bool goes_on =
            step == ARCHIVE_HAS_MEMBER ? visit_member(l, &member) : report(l, l->name, &p);
        bool is_over = step == ARCHIVE_IS_OVER || step == ARCHIVE_HAS_FAILED || l->lacks_memory;
        if (!goes_on || is_over) return goes_on;
    }
}

/* Returns whether the visit goes on. */
static bool visit_archive(const member_visitor *v, level *outer, const char *name, input *archive,
                          bool is_included) {
    level l = {
        .visitor = v,
        .outer = outer,
        .depth = outer ? outer->depth + 1 : 1,
        .name = name,
        .is_included = is_included,
        .archive = archive,
        /* The twin follows members, so it cannot reach what precedes them. */
        .can_have_twin =
            outer ? outer->can_have_twin && outer->first.reader : archive->raw.kind != RAW_STREAM,
    };
    if (l.depth > DEEPEST_NESTING) {
        problem p = {0};
        fail_as(&p, PROBLEM_LIMIT, "the limit on archives within each other is %d",
                DEEPEST_NESTING);
        return report(&l, name, &p);
    }

    archive->shared.threads = v->threads;
    if (!visit_own_bytes(&l)) return false;
    l.first.reader = open_reader(archive);
    bool goes_on =
        l.first.reader ? visit_each_member(&l) : report(&l, name, &archive->shared.problem);

    archive_reader_free(l.first.reader);
    archive_reader_free(l.twin.reader);
    if (l.has_twin_input) input_close(&l.twin_input);
    bytes_free(&l.member_name);
    return goes_on;
}

void visit_members(const member_visitor *visitor, const char *name, input *archive) {
    assert(archive->archive != ARCHIVE_NONE);
    (void)visit_archive(visitor, NULL, name, archive, !visitor->omits_own_bytes);
}
