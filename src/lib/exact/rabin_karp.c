#include "rabin_karp.h"

#include "classic.h"

#define LARGEST_32_BIT_PRIME 4294967291U
#define DEFAULT_RADIX 256U

/* One step of Horner's rule. */
static uint64_t append_digit(const rabin_karp *r, uint64_t hash, uint8_t digit) {
    return (hash * r->radix + digit) % r->modulus;
}

/* Takes away the window's first digit. Adding the weight's complement subtracts it, and never goes
 * below zero. */
static uint64_t drop_digit(const rabin_karp *r, uint64_t hash, uint8_t digit) {
    return (hash + digit * (r->modulus - r->leading_weight)) % r->modulus;
}

void hf_rabin_karp_set_hash(hf_matcher *matcher, uint32_t radix, uint32_t modulus) {
    rabin_karp *r = matcher->tables;
    *r = (rabin_karp){.radix = radix, .modulus = modulus, .leading_weight = 1 % modulus};
    for (size_t i = 0; i < matcher->patterns.longest; i++) {
        r->pattern_hash = append_digit(r, r->pattern_hash, matcher->patterns.bytes[i]);
        if (i > 0) r->leading_weight = append_digit(r, r->leading_weight, 0);
    }
}

static bool compile(builder *b, hf_matcher *matcher) {
    matcher->tables = ALLOCATE(b, rabin_karp, 1);
    if (matcher->tables) hf_rabin_karp_set_hash(matcher, DEFAULT_RADIX, LARGEST_32_BIT_PRIME);
    return matcher->tables != NULL;
}

/* Between steps the hash covers the last m - 1 bytes. */
static void advance(scanner *s) {
    const rabin_karp *r = s->matcher->tables;
    classic_state *state = s->state;
    size_t m = s->matcher->patterns.longest, at = position_of(s, state->next);
    uint64_t hash = state->value;

    for (; at < s->limit && !s->stopped; at++) {
        hash = append_digit(r, hash, s->text[at]);
        if (at + 1 < m) continue;

        /* Equal hashes may be chance, so the letters decide. */
        size_t shift = at + 1 - m;
        trace(s,
              (hf_step){
                  .kind = HF_STEP_HASH, .position = shift, .to = r->pattern_hash, .value = hash});
        if (hash == r->pattern_hash && matches_at(s, shift)) report_occurrence(s, shift, at + 1);
        hash = drop_digit(r, hash, s->text[shift]);
    }
    *state = (classic_state){.next = s->base + at, .value = hash};
}

const engine hf_rabin_karp_engine = {
    .name = "rabin-karp",
    .refusal = refuse_unless_one_exact_pattern,
    .compile = compile,
    .open = classic_open,
    .restart = classic_restart,
    .advance = advance,
};
