#include "fastx.h"

#include <inttypes.h>

enum { NO_BYTE = -1, LONGEST_NAME = 65536, NAME_SHOWN = 60 };

typedef int8_t letter_vector __attribute__((vector_size(16)));

void fastx_fail(fastx *f, const char *format, ...) {
    buffer cause = {0};
    va_list arguments;
    va_start(arguments, format);
    put_format_list(&cause, format, arguments);
    va_end(arguments);
    source_fail(f->in->status, "record %" PRIu64 " (%.*s): %s", f->records, NAME_SHOWN,
                buffer_string(&f->name), buffer_string(&cause));
    buffer_free(&cause);
    f->in_record = false;
}

/* What is at hand: empty only at the end. */
static inline slice look(fastx *f) {
    if (UNLIKELY(f->in->taken == f->in->ahead.size)) source_look_further(f->in, LOOK_AHEAD, true);
    return source_ahead(f->in);
}

static inline int peek(fastx *f) {
    slice ahead = look(f);
    return ahead.size > 0 ? ahead.data[0] : NO_BYTE;
}

static inline void consume(fastx *f, size_t size) {
    if (f->raw) put_bytes(f->raw, source_ahead(f->in).data, size);
    source_consume(f->in, size);
}

static bool is_space(int byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

/* Consumes the rest of a line, and returns its length less trailing white space. Sets *has_cr if
 * there is a CR within that. */
static uint64_t skip_line(fastx *f, bool *has_cr) {
    uint64_t length = 0, passed = 0, first_cr = UINT64_MAX;
    for (slice ahead; (ahead = look(f)).size > 0;) {
        const uint8_t *newline = memchr(ahead.data, '\n', ahead.size);
        size_t size = newline ? (size_t)(newline - ahead.data) : ahead.size, solid = size;
        while (solid > 0 && is_space(ahead.data[solid - 1])) solid--;
        if (solid > 0) length = passed + solid;
        const uint8_t *cr = has_cr && size > 0 ? memchr(ahead.data, '\r', size) : NULL;
        if (cr) first_cr = min_size(first_cr, passed + (size_t)(cr - ahead.data));
        passed += size;
        consume(f, size + (newline != NULL));
        if (newline) break;
    }
    if (has_cr) *has_cr = first_cr < length;
    return length;
}

static void read_header(fastx *f) {
    consume(f, 1);
    while (peek(f) == ' ' || peek(f) == '\t') consume(f, 1);
    for (slice ahead; (ahead = look(f)).size > 0 && f->name.size <= LONGEST_NAME;) {
        size_t size = 0;
        while (size < ahead.size && !is_space(ahead.data[size])) size++;
        put_bytes(&f->name, ahead.data, size);
        consume(f, size);
        if (size < ahead.size) break;
    }
    bool has_cr = false;
    if (f->name.size > LONGEST_NAME)
        fastx_fail(f, "the name is longer than the limit of %d bytes", LONGEST_NAME);
    else if (peek(f) == '\n')
        consume(f, 1);
    else
        skip_line(f, &has_cr);
    if (has_cr) fastx_fail(f, "lines end with CR alone; convert them to LF or CRLF");
}

/* Blank lines and old-style comments before a record are no part of it. */
static int skip_to_record(fastx *f) {
    buffer *raw = f->raw;
    f->raw = NULL;
    int next;
    while (is_space(next = peek(f)) || (next == ';' && f->format == FORMAT_UNKNOWN))
        next == ';' ? (void)skip_line(f, NULL) : consume(f, 1);
    f->raw = raw;
    return next;
}

bool fastx_next_record(fastx *f) {
    int next = fastx_failed(f) ? NO_BYTE : skip_to_record(f);
    if (next == NO_BYTE) return false;
    if (f->format == FORMAT_UNKNOWN)
        f->format = next == '>' ? FORMAT_FASTA : next == '@' ? FORMAT_FASTQ : FORMAT_BARE;
    if (f->format == FORMAT_FASTQ && next != '@') {
        fastx_fail(f, "the line after it should begin a record with '@'");
        return false;
    }
    f->records++;
    f->letters = f->name.size = 0;
    f->in_record = f->at_line_start = true;
    if (f->format == FORMAT_BARE)
        put_string(&f->name, f->bare_name);
    else
        read_header(f);
    return f->in_record;
}

/* Qualities may begin with any character, so only their number tells where they end. */
static void read_qualities(fastx *f) {
    skip_line(f, NULL);
    uint64_t qualities = 0;
    if (f->letters == 0 && peek(f) != '@') qualities = skip_line(f, NULL);
    while (qualities < f->letters && peek(f) != NO_BYTE) qualities += skip_line(f, NULL);
    if (qualities != f->letters)
        fastx_fail(f, "the qualities do not match the %" PRIu64 " letters in number", f->letters);
}

/* Copies the letters at the front, 16 at a time while it can; returns their number. */
static inline size_t copy_letters(slice in, uint8_t *out) {
    size_t at = 0;
    for (letter_vector v; at + sizeof v <= in.size; at += sizeof v) {
        memcpy(&v, in.data + at, sizeof v);
        memcpy(out + at, &v, sizeof v);
        letter_vector others = ((v | 0x20) < 'a') | ((v | 0x20) > 'z');
        uint64_t halves[2];
        memcpy(halves, &others, sizeof halves);
        if (halves[0] | halves[1])
            return at + (halves[0] ? lowest_bit(halves[0]) / 8 : 8 + lowest_bit(halves[1]) / 8);
    }
    for (; at < in.size && (in.data[at] | 0x20) >= 'a' && (in.data[at] | 0x20) <= 'z'; at++)
        out[at] = in.data[at];
    return at;
}

/* Takes lines of letters from what is at hand, up to any other byte. */
static void take_plain_lines(fastx *f, slice in, buffer *out) {
    uint8_t *start = buffer_reserve(out, in.size), *end = start;
    size_t at = 0;
    for (;; at++) {
        size_t size = copy_letters((slice){in.data + at, in.size - at}, end);
        end += size;
        at += size;
        if (at == in.size || in.data[at] != '\n') break;
    }
    if (at > 0) f->at_line_start = in.data[at - 1] == '\n';
    out->size += (size_t)(end - start);
    f->letters += (size_t)(end - start);
    consume(f, at);
}

static void take_other_byte(fastx *f, int byte, buffer *out) {
    if (f->at_line_start && byte == (f->format == FORMAT_FASTQ ? '+' : '>') &&
        f->format != FORMAT_BARE) {
        f->in_record = false;
        if (f->format == FORMAT_FASTQ) read_qualities(f);
    } else if (f->at_line_start && byte == ';') {
        skip_line(f, NULL);
    } else if (is_space(byte)) {
        consume(f, 1);
    } else if (byte != 0 && strchr("*-.?=~_", byte)) {
        put_byte(out, byte);
        f->letters++;
        f->at_line_start = false;
        consume(f, 1);
    } else if (f->at_line_start && byte == '@' && f->format == FORMAT_FASTQ) {
        fastx_fail(f, "the '+' line and the qualities are missing");
    } else {
        fastx_fail(f,
                   byte > ' ' && byte <= '~'
                       ? "'%c' after %" PRIu64 " letters is not a sequence letter%s"
                       : "byte 0x%02x after %" PRIu64 " letters is not a sequence letter%s",
                   byte, f->letters, f->format == FORMAT_BARE ? "; is this FASTA or FASTQ?" : "");
    }
}

bool fastx_read_letters(fastx *f, buffer *out, size_t enough) {
    while (f->in_record && out->size < enough) {
        slice in = look(f);
        if (in.size == 0) {
            f->in_record = false;
            if (f->format == FORMAT_FASTQ) fastx_fail(f, "the input ends before the qualities");
            break;
        }
        in.size = min_size(in.size, enough - out->size);
        size_t before = f->in->taken;
        take_plain_lines(f, in, out);
        if (f->in->taken - before < in.size)
            take_other_byte(f, in.data[f->in->taken - before], out);
    }
    return f->in_record;
}
