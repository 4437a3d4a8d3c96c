#include "stretch.h"

#include "letters.h"
#include "region.h"

/* Bytes read past a stretch's end, to finish its last record: at first, and at most. The first is
 * also how far a FASTA stretch looks for the start of a line. The second bounds memory. */
enum { FIRST_OVERHANG = 4 << 10, MOST_OVERHANG = 1 << 20 };

typedef enum { STEP_DONE, STEP_NEEDS_MORE, STEP_GIVES_UP } step_result;

/* The file's bytes are in the block's `raw`, and places count from the start of that. */
typedef struct {
    const stretch_rules *rules;
    block_store *b;
    uint64_t base; /* the file's offset of place 0 */
    size_t end;    /* no record that begins here or later is parsed */
    size_t at;
    uint64_t letters;
} parser;

/* ---- Bytes and lines ---- */

/* Letters and names never outnumber the bytes they come from, so no later step checks for room. */
static bool read_until(parser *p, size_t size) {
    block_store *b = p->b;
    size_t wanted = size - b->raw.size;
    if (!bytes_reserve(&b->raw, wanted)) return false;
    if (!bytes_reserve(&b->text, p->rules->headroom + size - b->text.size)) return false;
    if (!bytes_reserve(&b->names, size - b->names.size)) return false;

    int error_number = 0;
    size_t got = raw_read_at(p->rules->file, p->base + b->raw.size, bytes_end(&b->raw), wanted,
                             &error_number);
    b->raw.size += got;
    return got > 0 && error_number == 0;
}

static bool read_more(parser *p) {
    size_t overhang = max_size(2 * minus(p->b->raw.size, p->end), FIRST_OVERHANG);
    return overhang <= MOST_OVERHANG && read_until(p, p->end + overhang);
}

static inline slice bytes_from(const parser *p, size_t at) {
    return (slice){.data = p->b->raw.data + at, .size = p->b->raw.size - at};
}

static bool begins_line(const parser *p, size_t at) {
    return p->base + at == p->rules->text_start || p->b->raw.data[at - 1] == '\n';
}

static bool begins_fasta_record(const parser *p, size_t at) {
    return p->b->raw.data[at] == '>' && begins_line(p, at);
}

/* Takes a line off the front, and gives it without its LF or CRLF. False if it has no end yet. */
static inline bool take_line(slice *rest, slice *line) {
    const uint8_t *newline = memchr(rest->data, '\n', rest->size);
    if (!newline) return false;
    size_t size = (size_t)(newline - rest->data);
    *line = without_last((slice){.data = rest->data, .size = size}, '\r');
    *rest = slice_after(*rest, size + 1);
    return true;
}

/* As take_line, but with no search if the line is just `size` bytes that are known to hold no LF.
 */
static inline bool take_line_of(size_t size, slice *rest, slice *line) {
    if (size >= rest->size || rest->data[size] != '\n') return take_line(rest, line);
    *line = (slice){.data = rest->data, .size = size};
    *rest = slice_after(*rest, size + 1);
    return true;
}

/* ---- Where to begin ---- */

/* Qualities may begin with '@' too. But in four-line FASTQ, two lines after them come letters, and
 * never a '+'. In wrapped FASTQ the guess may be wrong, which joining the blocks finds out. */
static step_result try_record_start(const parser *p, bool *is_start) {
    slice rest = bytes_from(p, p->at), line;
    if (rest.size == 0) return STEP_NEEDS_MORE;
    if (p->rules->format == FORMAT_FASTA) {
        *is_start = rest.data[0] == '>';
    } else if (rest.data[0] == '@') {
        for (size_t i = 0; i < 2; i++)
            if (!take_line(&rest, &line)) return STEP_NEEDS_MORE;
        if (rest.size == 0) return STEP_NEEDS_MORE;
        *is_start = rest.data[0] == '+';
    }
    return STEP_DONE;
}

/* The first start of a line in [at, limit), or `limit`. */
static size_t line_start_before(const parser *p, size_t at, size_t limit) {
    if (at >= limit) return limit;
    if (begins_line(p, at)) return at;
    const uint8_t *bytes = p->b->raw.data, *newline = memchr(bytes + at, '\n', limit - at);
    return newline ? (size_t)(newline + 1 - bytes) : limit;
}

static bool find_record_start(parser *p) {
    for (;;) {
        p->at = line_start_before(p, p->at, p->end);
        if (p->at == p->end) return false;

        bool is_start = false;
        while (try_record_start(p, &is_start) == STEP_NEEDS_MORE)
            if (!read_more(p)) return false;
        if (is_start) return true;
        p->at++;
    }
}

/* Where FASTA is cut: at the next line, unless that is far off, as in an unwrapped chromosome. */
static size_t cut_near(const parser *p, size_t at) {
    size_t limit = min_size(at + FIRST_OVERHANG, p->b->raw.size);
    size_t line_start = line_start_before(p, at, limit);
    return line_start < limit ? line_start : at;
}

/* ---- The parts of a record ---- */

/* The header's first word. False for a header that needs more thought. */
static inline bool find_name(slice header, slice *name) {
    slice words = slice_after(header, 1);
    size_t size = 0;
    while (size < words.size && words.data[size] > ' ') size++;
    *name = (slice){.data = words.data, .size = size};
    if (size > LONGEST_NAME) return false;
    if (size == words.size) return true;

    bool ends_word = size > 0 && (words.data[size] == ' ' || words.data[size] == '\t');
    return ends_word && !memchr(words.data + size, '\r', words.size - size);
}

/* As copy_letters, with stops and gaps. */
static inline size_t copy_sequence(slice in, uint8_t *out) {
    for (size_t at = 0;; at++) {
        at += copy_letters(slice_after(in, at), out + at);
        if (at == in.size || in.data[at] == '\n' || !counts_as_letter(in.data[at])) return at;
        out[at] = in.data[at];
    }
}

/* Copies the letters of whole or partial lines up to any other byte, and moves *rest to that. */
static size_t copy_lines(slice *rest, uint8_t *out) {
    slice in = *rest;
    size_t letters = 0;
    for (;;) {
        size_t size = copy_sequence(in, out + letters);
        letters += size;
        in = slice_after(in, size);
        if (in.size >= 2 && in.data[0] == '\r' && in.data[1] == '\n') in = slice_after(in, 1);
        if (in.size == 0 || in.data[0] != '\n') break;
        in = slice_after(in, 1);
    }
    *rest = in;
    return letters;
}

/* Lists the record whose bytes run from p->at to `rest`, and whose letters have just been copied
 * past the end of the block's text. */
static inline step_result list_record(parser *p, slice name, size_t letters, slice rest) {
    block_store *b = p->b;
    if (!ARRAY_RESERVE(b->records, 1)) return STEP_GIVES_UP;
    letter_span span = region_within(p->rules->region, letters);
    if (span.skipped > 0)
        memmove(bytes_end(&b->text), bytes_end(&b->text) + span.skipped, span.size);

    size_t stop = (size_t)(rest.data - b->raw.data);
    b->records.at[b->records.count++] = (record){
        .origin = b->text.size,
        .end = END_NOT_YET_KNOWN,
        .skipped = span.skipped,
        .name_at = b->names.size,
        .name_size = name.size,
        .raw_at = p->at,
        .raw_size = stop - p->at,
    };
    memcpy(bytes_end(&b->names), name.data, name.size);
    b->names.size += name.size;
    b->text.size += span.size;
    p->at = stop;
    return STEP_DONE;
}

static inline void end_record(parser *p, size_t letters) {
    block_store *b = p->b;
    b->records.at[b->records.count - 1].end = b->text.size;
    b->text.data[b->text.size++] = '\n';
    p->letters += letters;
}

/* ---- Records. A step that needs more has changed nothing, and is tried again. ---- */

static step_result parse_read(parser *p) {
    slice rest = bytes_from(p, p->at), header, name, sequence, plus, qualities;
    if (!take_line(&rest, &header)) return STEP_NEEDS_MORE;
    if (header.data[0] != '@' || !find_name(header, &name)) return STEP_GIVES_UP;

    size_t letters = copy_sequence(rest, bytes_end(&p->b->text));
    if (!take_line_of(letters, &rest, &sequence) || rest.size == 0) return STEP_NEEDS_MORE;
    if (sequence.size != letters || rest.data[0] != '+') return STEP_GIVES_UP;

    if (!take_line_of(1, &rest, &plus) || !take_line(&rest, &qualities)) return STEP_NEEDS_MORE;
    if (qualities.size != letters) return STEP_GIVES_UP;
    /* A short line of qualities may have been filled up by a blank, which the reader would trim. */
    if (letters > 0 && qualities.data[letters - 1] <= ' ') return STEP_GIVES_UP;

    if (list_record(p, name, letters, rest) != STEP_DONE) return STEP_GIVES_UP;
    end_record(p, letters);
    return STEP_DONE;
}

/* A FASTA record, or as much of one as lies in the stretch. */
static step_result parse_fasta(parser *p) {
    const uint8_t *bytes = p->b->raw.data;
    slice rest = bytes_from(p, p->at), header, name = {.data = bytes};
    bool has_header = begins_fasta_record(p, p->at);
    if (has_header) {
        if (!take_line(&rest, &header)) return STEP_NEEDS_MORE;
        if (!find_name(header, &name)) return STEP_GIVES_UP;
    }

    if (p->rules->cuts_records) rest.size = minus(p->end, (size_t)(rest.data - bytes));
    size_t letters = copy_lines(&rest, bytes_end(&p->b->text));
    size_t stop = (size_t)(rest.data - bytes);
    if (stop + 1 >= p->b->raw.size) return STEP_NEEDS_MORE; /* the last byte may be half a CRLF */

    bool has_ended = begins_fasta_record(p, stop);
    if (!has_ended && rest.size > 0) return STEP_GIVES_UP;
    if (list_record(p, name, letters, rest) != STEP_DONE) return STEP_GIVES_UP;

    /* The letters of a record that began earlier are counted when the blocks are joined. */
    if (has_ended) end_record(p, has_header ? letters : 0);
    return STEP_DONE;
}

static bool parse_records(parser *p) {
    while (p->at < p->end) {
        step_result result = p->rules->format == FORMAT_FASTQ ? parse_read(p) : parse_fasta(p);
        if (result == STEP_GIVES_UP || (result == STEP_NEEDS_MORE && !read_more(p))) return false;
    }
    return true;
}

bool stretch_parse(const stretch_rules *rules, uint64_t start, uint64_t end, block_store *b,
                   stretch *parsed) {
    /* One byte before the start shows whether a line begins there; a cache line keeps alignment. */
    uint64_t base = minus(start, CACHE_LINE_BYTES);
    parser p = {.rules = rules, .b = b, .base = base, .end = end - base, .at = start - base};
    if (!read_until(&p, p.end + FIRST_OVERHANG) || b->raw.size <= p.end) return false;

    if (rules->cuts_records) {
        p.at = cut_near(&p, p.at);
        p.end = cut_near(&p, p.end);
    } else if (!find_record_start(&p)) {
        return false;
    }
    if (p.at >= p.end) return false;

    *parsed = (stretch){
        .first = base + p.at,
        .begins_in_record = rules->cuts_records && !begins_fasta_record(&p, p.at),
    };
    if (parsed->begins_in_record) b->text.size = rules->headroom;
    if (!parse_records(&p)) return false;

    parsed->stop = base + p.at;
    parsed->ends_in_record = b->records.at[b->records.count - 1].end == END_NOT_YET_KNOWN;
    parsed->ends_a_line = begins_line(&p, p.at);
    parsed->letters = p.letters;
    return true;
}
