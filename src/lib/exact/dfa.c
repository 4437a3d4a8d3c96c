#include "dfa.h"

#include "classic.h"

#define MAX_TABLE_BYTES (1024 * MIB)

size_t hf_dfa_table_bytes(const uint8_t *pattern, size_t size) {
    bool seen[BYTE_VALUES] = {false};
    size_t columns = 1; /* the one of zeros */
    for (size_t i = 0; i < size; i++) {
        if (!seen[pattern[i]]) columns++;
        seen[pattern[i]] = true;
    }
    return columns * (size + 1) * sizeof(uint32_t);
}

/* The right letter leads on. Any other does what it would do in the state to fall back to, which is
 * smaller and so already filled in; state 0 falls back to itself, and keeps its zero. */
static void fill_column(uint32_t *column, const kmp *k, uint8_t byte) {
    for (size_t q = 0; q <= k->size; q++) {
        if (q < k->size && k->pattern[q] == byte)
            column[q] = (uint32_t)q + 1;
        else
            column[q] = column[k->prefix[q]];
    }
}

dfa *hf_dfa_build(builder *b, const kmp *k) {
    dfa *d = ALLOCATE(b, dfa, 1);
    uint32_t *table = hf_allocate(b, hf_dfa_table_bytes(k->pattern, k->size), 1);
    if (!d || !table) return NULL;
    d->accepting = k->size;

    /* Every byte starts with the first column, which stays all zeros. */
    for (size_t byte = 0; byte < BYTE_VALUES; byte++) d->column[byte] = table;

    /* Each letter of the pattern gets one of its own. */
    size_t states = k->size + 1, columns = 1;
    for (size_t i = 0; i < k->size; i++) {
        uint8_t byte = k->pattern[i];
        if (d->column[byte] != table) continue;
        d->column[byte] = table + columns++ * states;
        fill_column(d->column[byte], k, byte);
    }
    return d;
}

/* Whether pattern[0, length) ends the string that is pattern[0, state) followed by `byte`. */
static bool is_suffix(const uint8_t *pattern, size_t length, size_t state, uint8_t byte) {
    if (length == 0) return true;
    size_t before_byte = length - 1;
    return pattern[before_byte] == byte &&
           memcmp(pattern, pattern + state - before_byte, before_byte) == 0;
}

size_t hf_dfa_entry_by_definition(const uint8_t *pattern, size_t size, size_t state, uint8_t byte,
                                  hf_on_step on_step, void *context) {
    for (size_t length = min_size(state + 1, size);; length--) {
        bool found = is_suffix(pattern, length, state, byte);
        hf_step step = {.kind = HF_STEP_TRY_PREFIX,
                        .position = byte,
                        .from = state,
                        .to = length,
                        .value = found};
        if (on_step) on_step(&step, context);
        if (found) return length;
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
        trace(s, (hf_step){.kind = HF_STEP_MOVE, .position = at, .from = state, .to = next});
        state = next;
        if (state == d->accepting) report_occurrence(s, at + 1 - state, at + 1);
    }
    *saved = (classic_state){.next = s->base + at, .value = state};
}

const engine hf_dfa_engine = {
    .name = "dfa",
    .refusal = refuse_unless_one_exact_pattern,
    .compile = compile,
    .open = classic_open,
    .restart = classic_restart,
    .advance = advance,
};
