#include "fastx.h"

#include "files/base/failure.h"
#include "files/reading.h"
#include "letters.h"
#include "other_formats.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

enum { NO_BYTE = -1, MARK_LEAD = 0xef /* how a byte-order mark begins */ };

/* ---- Failing ---- */

int fastx_name_shown(const fastx *f) {
    return (int)min_size(f->name.size, NAME_SHOWN);
}

/* A fault that only follows from the input's breaking off is not the cause. But one in sound text
 * comes before any damage that looking ahead has met. NULL if reading has failed already. */
static problem *begin_failing(fastx *f) {
    f->in_record = false;
    if (f->has_failed) return NULL;
    f->has_failed = true;
    problem *p = &f->in->shared->problem;
    if (lies_in_input(p)) *p = (problem){0};
    return p;
}

void fastx_fail(fastx *f, const char *format, ...) {
    problem *p = begin_failing(f);
    if (!p) return;

    char cause[PROBLEM_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    const char *name = f->name.size > 0 ? (const char *)f->name.data : "";
    fail_as(p, PROBLEM_DAMAGED, "record %" PRIu64 " (%.*s): %s", f->records, fastx_name_shown(f),
            name, cause);
}

void fastx_lack_memory(fastx *f) {
    problem *p = &f->in->shared->problem;
    if (lies_in_input(p)) *p = (problem){0};
    fail_for_memory(p);
    f->has_failed = true;
    f->in_record = false;
}

/* ---- Bytes and lines ---- */

NEVER_INLINE void fetch(fastx *f) {
    if (source_look_further(f->in, LOOK_AHEAD, MAY_WAIT) == READ_FAILED) f->has_failed = true;
}

/* What is at hand: empty only at the end. */
static inline slice look(fastx *f) {
    if (UNLIKELY(f->in->taken == f->in->ahead.size)) fetch(f);
    return source_ahead(f->in);
}

static inline int peek(fastx *f) {
    slice ahead = look(f);
    return ahead.size > 0 ? ahead.data[0] : NO_BYTE;
}

static inline void consume(fastx *f, size_t size) {
    if (f->raw && !bytes_append(f->raw, (slice){.data = source_ahead(f->in).data, .size = size}))
        fastx_lack_memory(f);
    source_consume(f->in, size);
}

static bool is_space(int byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

/* Consumes the rest of a line, and returns its length less trailing white space. */
static uint64_t skip_line(fastx *f) {
    uint64_t length = 0, passed = 0;
    for (slice ahead = look(f); ahead.size > 0; ahead = look(f)) {
        const uint8_t *line_end = memchr(ahead.data, fastx_line_end(f), ahead.size);
        size_t size = line_end ? (size_t)(line_end - ahead.data) : ahead.size;

        size_t solid = size;
        while (solid > 0 && is_space(ahead.data[solid - 1])) solid--;
        if (solid > 0) length = passed + solid;

        passed += size;
        consume(f, line_end ? size + 1 : size);
        if (line_end) break;
    }
    return length;
}

/* Files that were joined keep their marks, which are no part of any record. */
static bool skip_byte_order_mark(fastx *f) {
    static const signature mark = SIGNATURE("\xef\xbb\xbf");
    if (!source_begins_with(f->in, &mark)) return false;
    source_consume(f->in, mark.size);
    return true;
}

static void fail_for_mixed_ends(fastx *f) {
    fastx_fail(f, "lines end with CR alone, and others with LF; convert them all to LF");
}

/* Where lines end in CR, only the last may end in LF. Otherwise the first CR may have been a stray
 * one in a header, whose rest would pass for letters. */
static void take_lf_among_crs(fastx *f) {
    while (is_space(peek(f))) consume(f, 1);
    if (peek(f) != NO_BYTE) fail_for_mixed_ends(f);
}

/* A CR that is not part of a CRLF tells how lines end, if none has ended yet. */
static void take_cr(fastx *f) {
    while (peek(f) != '\n' && is_space(peek(f))) consume(f, 1);
    if (peek(f) == '\n')
        consume(f, 1);
    else if (peek(f) != NO_BYTE && f->records <= 1 && f->letters == 0)
        f->has_cr_ends = true;
    else if (peek(f) != NO_BYTE)
        fail_for_mixed_ends(f);
}

/* Consumes the rest of a header or comment. It stops at either kind of line end, so that the other
 * kind cannot hide a record in it. */
static void skip_free_text(fastx *f) {
    uint8_t usual_end = fastx_line_end(f), other_end = f->has_cr_ends ? '\n' : '\r';
    for (slice ahead = look(f); ahead.size > 0; ahead = look(f)) {
        slice rest = ahead, line = take_until(&rest, usual_end);
        size_t size = take_until(&line, other_end).size;
        consume(f, size);
        if (size < ahead.size) break;
    }

    if (peek(f) == usual_end)
        consume(f, 1);
    else if (peek(f) == '\r')
        take_cr(f);
    else if (peek(f) == '\n')
        take_lf_among_crs(f);
}

/* ---- Headers ---- */

static void read_name(fastx *f) {
    for (slice ahead = look(f); ahead.size > 0 && f->name.size <= LONGEST_NAME; ahead = look(f)) {
        slice word = {.data = ahead.data};
        while (word.size < ahead.size && !is_space(ahead.data[word.size])) word.size++;
        if (!bytes_append(&f->name, word)) fastx_lack_memory(f);
        consume(f, word.size);
        if (word.size < ahead.size) return;
    }
}

static void read_header(fastx *f) {
    consume(f, 1);
    while (peek(f) == ' ' || peek(f) == '\t') consume(f, 1);
    read_name(f);
    if (f->name.size > LONGEST_NAME) {
        fastx_fail(f, "the name is longer than the limit of %d bytes", LONGEST_NAME);
        return;
    }

    if (peek(f) == fastx_line_end(f))
        consume(f, 1);
    else
        skip_free_text(f);
}

/* Blank lines, and old-style comments before the first record, are no part of any. Returns the
 * byte that follows them. */
static int skip_to_record(fastx *f) {
    byte_array *raw = f->raw;
    f->raw = NULL;
    int next = peek(f);
    for (;; next = peek(f)) {
        if (is_space(next))
            consume(f, 1);
        else if (next == ';' && f->format == FORMAT_UNKNOWN)
            skip_free_text(f);
        else if (next != MARK_LEAD || !skip_byte_order_mark(f))
            break;
    }
    f->raw = raw;
    return next;
}

fastx_format fastx_format_beginning_with(int byte) {
    if (byte == '>') return FORMAT_FASTA;
    return byte == '@' ? FORMAT_FASTQ : FORMAT_BARE;
}

/* Their first words would otherwise be searched as letters. */
static void refuse_other_formats(fastx *f) {
    other_format other = other_format_of(f->in);
    slice opening = headerless_opening(f->in);
    const char *archive = opening.size > 0 ? archive_format_of(opening) : NULL;
    problem *p = other.name || archive ? begin_failing(f) : NULL;
    if (!p) return;

    if (archive)
        fail_as(p, PROBLEM_DAMAGED, "this is a %s archive, not FASTA or FASTQ", archive);
    else
        fail_as(p, PROBLEM_DAMAGED, "this is %s, not FASTA or FASTQ; %s", other.name, other.advice);
}

bool fastx_next_record(fastx *f) {
    if (f->has_failed) return false;
    int next = skip_to_record(f);
    if (next == NO_BYTE) return false;
    if (f->format == FORMAT_UNKNOWN) refuse_other_formats(f);
    if (f->format == FORMAT_UNKNOWN && f->has_failed) return false;
    if (f->format == FORMAT_UNKNOWN) f->format = fastx_format_beginning_with(next);
    if (f->format == FORMAT_FASTQ && next != '@') {
        fastx_fail(f, "the line after it should begin a record with '@'");
        return false;
    }

    f->records++;
    f->letters = 0;
    f->name.size = 0;
    f->in_record = true;
    f->at_line_start = true;
    if (f->format != FORMAT_BARE)
        read_header(f);
    else if (!bytes_append(&f->name, slice_of(f->bare_name)))
        fastx_lack_memory(f);
    return f->in_record;
}

/* ---- Letters and qualities ---- */

/* Qualities may begin with any character, so only their number tells where they end. */
static void read_qualities(fastx *f) {
    skip_line(f); /* the one that begins with '+' */
    uint64_t qualities = 0;
    if (f->letters == 0 && peek(f) != '@') qualities = skip_line(f);
    while (qualities < f->letters && peek(f) != NO_BYTE) qualities += skip_line(f);
    if (qualities != f->letters)
        fastx_fail(f, "the qualities do not match the %" PRIu64 " letters in number", f->letters);
}

/* The fast path: takes letters and line ends up to any other byte, and returns how many. `out` must
 * have room for all of `in`. */
static size_t take_plain_lines(fastx *f, slice in, byte_array *out) {
    uint8_t *start = bytes_end(out), *end = start;
    uint8_t line_end = fastx_line_end(f);
    size_t at = 0;
    for (;; at++) {
        size_t size = copy_letters((slice){.data = in.data + at, .size = in.size - at}, end);
        end += size;
        at += size;
        if (at == in.size || in.data[at] != line_end) break;
    }

    if (at > 0) f->at_line_start = in.data[at - 1] == line_end;
    out->size += (size_t)(end - start);
    f->letters += (size_t)(end - start);
    consume(f, at);
    return at;
}

static void refuse_byte(fastx *f, int byte) {
    const char *hint = f->format == FORMAT_BARE ? "; is this FASTA or FASTQ?" : "";
    if (f->at_line_start && byte == '@' && f->format == FORMAT_FASTQ)
        fastx_fail(f, "the '+' line and the qualities are missing");
    else if (byte > ' ' && byte <= '~')
        fastx_fail(f, "'%c' after %" PRIu64 " letters is not a sequence letter%s", byte, f->letters,
                   hint);
    else
        fastx_fail(f, "byte 0x%02x after %" PRIu64 " letters is not a sequence letter%s", byte,
                   f->letters, hint);
}

/* In a table of names and sequences, the names would count as letters. */
static void take_tab_in_bare_line(fastx *f) {
    while (peek(f) == '\t' || peek(f) == ' ') consume(f, 1);
    if (peek(f) == NO_BYTE || is_space(peek(f))) return;
    fastx_fail(f,
               "a tab after %" PRIu64 " letters shows a table, not a sequence; "
               "convert it to FASTA, as with seqkit tab2fx",
               f->letters);
}

/* `out` must have room for it. */
static void take_other_byte(fastx *f, uint8_t byte, byte_array *out) {
    if (f->at_line_start && byte == '>' && f->format == FORMAT_FASTA) {
        f->in_record = false;
    } else if (f->at_line_start && byte == '+' && f->format == FORMAT_FASTQ) {
        f->in_record = false;
        read_qualities(f);
    } else if (f->at_line_start && byte == ';') {
        skip_free_text(f);
    } else if (byte == '\n') {
        take_lf_among_crs(f);
    } else if (byte == '\t' && f->format == FORMAT_BARE && !f->at_line_start) {
        take_tab_in_bare_line(f);
    } else if (is_space(byte)) {
        consume(f, 1);
    } else if (counts_as_letter(byte)) {
        out->data[out->size++] = byte;
        f->letters++;
        f->at_line_start = false;
        consume(f, 1);
    } else if (!f->at_line_start || !skip_byte_order_mark(f)) {
        refuse_byte(f, byte);
    }
}

bool fastx_read_letters(fastx *f, byte_array *out, size_t enough) {
    while (f->in_record && out->size < enough) {
        slice in = look(f);
        if (in.size == 0) {
            f->in_record = false;
            if (f->format == FORMAT_FASTQ) fastx_fail(f, "the input ends before the qualities");
            break;
        }

        in.size = min_size(in.size, enough - out->size);
        if (!bytes_reserve(out, in.size)) {
            fastx_lack_memory(f);
            break;
        }
        size_t taken = take_plain_lines(f, in, out);
        if (taken < in.size) take_other_byte(f, in.data[taken], out);
    }
    return f->in_record;
}

void fastx_free(fastx *f) {
    bytes_free(&f->name);
}
