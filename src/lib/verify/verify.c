/* Cuts a window into records, and those into chunks. */
#include "verify.h"

#include "common/utf8.h"
#include "lib/scan/edges.h"

#include <string.h>

enum {
    LEAST_CHUNK_BYTES = 512,
    CHUNK_OVER_CONTEXT = 4 /* so that verifying the context twice adds at most a quarter */
};

/* Estimated cycles. They decide only which filter runs. */
#define EDIT_SET_UP_COST 300.0
#define EDIT_BLOCK_COST 7.0 /* one column of 64 rows */
#define MISMATCH_SET_UP_COST 60.0
#define MISMATCH_UNIT_COST 2.0

double hf_verify_cost(const hf_matcher *matcher, size_t length, size_t units) {
    if (!counts_edits(matcher)) return MISMATCH_SET_UP_COST + MISMATCH_UNIT_COST * (double)units;

    /* In unrelated text the cut-off falls about two rows an error down the pattern. */
    size_t blocks = min_size(divide_up(length, 64), 1 + matcher->options.max_edits / 32);
    return EDIT_SET_UP_COST + EDIT_BLOCK_COST * (double)(blocks * units);
}

static size_t chunk_bytes(const hf_matcher *matcher, size_t length) {
    size_t context = units_behind(matcher) + units_ahead(matcher, length);
    return max_size(LEAST_CHUNK_BYTES, CHUNK_OVER_CONTEXT * context);
}

verifier hf_verifier_open(const hf_matcher *matcher, const alphabet *a, layout *memory) {
    verifier v = {.alphabet = a, .pattern = HF_NO_PATTERN};
    if (!counts_edits(matcher) && !a->utf8) return v; /* bytes are compared where they lie */

    /* Two units more, since a chunk's starts may begin and end inside characters. */
    size_t longest = a->longest_units;
    size_t units =
        units_behind(matcher) + chunk_bytes(matcher, longest) + units_ahead(matcher, longest) + 2;
    v.pattern_symbols = LAY_OUT(memory, uint32_t, longest);
    v.chunk.symbols = LAY_OUT(memory, uint32_t, units);
    v.chunk.offsets = LAY_OUT(memory, uint32_t, a->utf8 ? units + 1 : 0);
    if (!counts_edits(matcher)) return v;

    v.forward = hf_myers_open(a, memory);
    v.backward = hf_myers_open(a, memory);
    v.ends = LAY_OUT(memory, close_end, units);
    v.suffix_distances = LAY_OUT(memory, uint32_t, longest + matcher->options.max_edits + 1);
    return v;
}

static void choose_pattern(const scanner *s, verifier *v, size_t pattern) {
    if (v->pattern == pattern) return;
    if (v->forward.rows > 0) hf_myers_unload(&v->forward);
    if (v->backward.rows > 0) hf_myers_unload(&v->backward);
    v->pattern = pattern;
    v->length = pattern_length(v->alphabet, s->matcher, pattern);
    if (has_exact_ends(&s->matcher->options)) v->exact = exact_ends_of(s->matcher, pattern);
    v->is_spelt = false;
}

/* Gives the chunk as much of text[from, to) as its starts depend on. */
static void add_context(const scanner *s, verifier *v, size_t from, size_t to) {
    text_chunk *chunk = &v->chunk;
    size_t behind = units_behind(s->matcher), ahead = units_ahead(s->matcher, v->length);
    const uint8_t *text = s->text + from;
    size_t size = to - from, first = chunk->first_start - from, end = chunk->end_start - from;

    if (v->alphabet->utf8) {
        first = utf8_step_back(text, size, utf8_unit_start(text, size, first), behind);
        end = utf8_step_on(text, size, utf8_next_border(text, size, end), ahead);
    } else {
        first = minus(first, behind);
        end = min_size(end + ahead, size);
    }
    chunk->from = from + first;
    chunk->to = from + end;
}

static void verify_within_record(scanner *s, verifier *v, size_t from, size_t to) {
    const hf_matcher *matcher = s->matcher;
    if (to - from + matcher->options.max_edits < v->length) return;
    if (has_flag(matcher, HF_WHOLE_RECORD) && keeps_to_records(matcher) &&
        !(may_start_at(s, from) && may_end_at(s, to)))
        return;

    text_chunk *chunk = &v->chunk;
    size_t end = min_size(to, v->found.to), step = chunk_bytes(matcher, v->length);
    for (size_t start = max_size(from, v->found.from); start < end; start += step) {
        if (v->found.overflowed || is_settled(&v->found, start)) return;
        chunk->first_start = start;
        chunk->end_start = min_size(start + step, end);
        add_context(s, v, from, to);
        if (counts_edits(matcher))
            hf_find_edits(s, v);
        else
            hf_find_mismatches(s, v);
    }
}

void hf_verify(scanner *s, verifier *v, size_t pattern, size_t from, size_t to) {
    choose_pattern(s, v, pattern);
    s->work += to - from;
    uint64_t found_before = v->found.counted; /* an observed search only counts */

    if (!keeps_to_records(s->matcher)) verify_within_record(s, v, from, to);
    for (size_t at = from; keeps_to_records(s->matcher) && at < min_size(to, v->found.to);) {
        const uint8_t *separator = memchr(s->text + at, s->matcher->separator, to - at);
        size_t end = separator ? (size_t)(separator - s->text) : to;
        bool ends_with_cr = end > at && is_crlf_at(s, end - 1);
        verify_within_record(s, v, at, end - ends_with_cr);
        at = end + 1;
    }

    trace(s, (hf_step){.kind = HF_STEP_WINDOW,
                       .pattern = (uint32_t)pattern,
                       .position = from,
                       .from = from,
                       .to = to,
                       .value = v->found.counted - found_before});
}
