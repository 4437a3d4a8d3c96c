#include "dfa.h"

#include "classic.h"

#define MAX_TABLE_BYTES (1024 * MIB)

size_t hf_dfa_table_bytes(const uint8_t *pattern, size_t size) {
    bool seen[256] = {false};
    size_t columns = 1;
    for (size_t i = 0; i < size; i++) {
        columns += !seen[pattern[i]];
        seen[pattern[i]] = true;
    }
    return columns * (size + 1) * sizeof(uint32_t);
}

/* The right letter leads on; any other does what it would do in the state to fall back to. */
static void fill_column(uint32_t *column, const kmp *k, uint8_t byte) {
    for (size_t q = 0; q <= k->size; q++)
        column[q] = q < k->size && k->pattern[q] == byte ? (uint32_t)q + 1 : column[k->prefix[q]];
}

dfa *hf_dfa_build(builder *b, const kmp *k) {
    dfa *d = ALLOCATE(b, dfa, 1);
    uint32_t *zeros = hf_allocate(b, hf_dfa_table_bytes(k->pattern, k->size), 1), *last = zeros;
    if (!d || !zeros) return NULL;
    d->accepting = k->size;
    for (size_t byte = 0; byte < 256; byte++) d->column[byte] = zeros;
    for (size_t i = 0; i < k->size; i++) {
        uint8_t byte = k->pattern[i];
        if (d->column[byte] != zeros) continue;
        d->column[byte] = last += k->size + 1;
        fill_column(last, k, byte);
    }
    return d;
}

size_t hf_dfa_entry_by_definition(const uint8_t *pattern, size_t size, size_t state, uint8_t byte,
                                  hf_on_step on_step, void *context) {
    for (size_t length = min_size(state + 1, size);; length--) {
        bool is_suffix =
            length == 0 || (pattern[length - 1] == byte &&
                            !memcmp(pattern, pattern + state + 1 - length, length - 1));
        if (on_step)
            on_step(&(hf_step){HF_STEP_TRY_PREFIX, 0, byte, state, length, is_suffix}, context);
        if (is_suffix) return length;
    }
}

static bool compile(builder *b, hf_matcher *matcher) {
    const packed_patterns *only = &matcher->patterns;
    if (hf_dfa_table_bytes(only->bytes, only->longest) > MAX_TABLE_BYTES)
        return FAIL(b, HF_ERROR_LIMIT, 0, "the dfa engine's table would pass its limit of 1 GiB");
    kmp k;
    if (!hf_kmp_build(b, &k, only->bytes, only->longest)) return false;
    matcher->tables = hf_dfa_build(b, &k);
    hf_release(b, k.prefix);
    return matcher->tables != NULL;
}

static void advance(scanner *s) {
    const dfa *d = s->matcher->tables;
    classic_state *saved = s->state;
    size_t at = position_of(s, saved->next), state = saved->value;
    for (; at < s->limit && !s->stopped; at++) {
        size_t next = dfa_step(d, state, s->text[at]);
        trace(s, (hf_step){HF_STEP_MOVE, .position = at, .from = state, .to = next});
        state = next;
        if (state == d->accepting) report_occurrence(s, at + 1 - state, at + 1);
    }
    *saved = (classic_state){s->base + at, state};
}

const engine hf_dfa_engine = {
    .name = "dfa",
    .refusal = refuse_unless_one_exact_pattern,
    .compile = compile,
    .open = classic_open,
    .restart = classic_restart,
    .advance = advance,
};
