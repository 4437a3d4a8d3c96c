#include "kmp.h"

#include "classic.h"

/* The prefix function is the pattern searched in itself, from its second byte. Each step reads only
 * entries that are already filled in. */
bool hf_kmp_build(builder *b, kmp *k, const uint8_t *pattern, size_t size) {
    *k = (kmp){.pattern = pattern, .size = size, .prefix = ALLOCATE(b, uint32_t, size + 1)};
    if (!k->prefix) return false;
    for (size_t q = 1; q < size; q++)
        k->prefix[q + 1] = (uint32_t)kmp_step(k, k->prefix[q], pattern[q], NULL, 0);
    return true;
}

static bool compile(builder *b, hf_matcher *matcher) {
    kmp *k = matcher->tables = ALLOCATE(b, kmp, 1);
    return k && hf_kmp_build(b, k, matcher->patterns.bytes, matcher->patterns.longest);
}

static void advance(scanner *s) {
    const kmp *k = s->matcher->tables;
    classic_state *state = s->state;
    size_t at = position_of(s, state->next), matched = state->value;

    for (; at < s->limit && !s->stopped; at++) {
        matched = kmp_step(k, matched, s->text[at], s, at);
        if (matched == k->size) report_occurrence(s, at + 1 - k->size, at + 1);
    }
    *state = (classic_state){.next = s->base + at, .value = matched};
}

const engine hf_kmp_engine = {
    .name = "kmp",
    .refusal = refuse_unless_one_exact_pattern,
    .compile = compile,
    .open = classic_open,
    .restart = classic_restart,
    .advance = advance,
};
