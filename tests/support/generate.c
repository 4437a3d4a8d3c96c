#include "generate.h"

#include "common/utf8.h"

#include <stdlib.h>
#include <string.h>

static uint64_t state;

void seed_random(uint64_t seed) {
    state = seed;
}

/* SplitMix64, by Steele, Lea and Flood. */
size_t random_below(size_t bound) {
    uint64_t z = state += 0x9E3779B97F4A7C15U;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
    z = (z ^ z >> 27) * 0x94D049BB133111EBU;
    return (z ^ z >> 31) % bound;
}

size_t random_between(size_t least, size_t most) {
    return least + random_below(most - least + 1);
}

size_t scaled(size_t rounds) {
    const char *divisor = getenv("HAYFORK_TEST_DIVISOR");
    return divisor ? divide_up(rounds, max_size(strtoul(divisor, NULL, 10), 1)) : rounds;
}

size_t random_text(uint8_t *out, const char *alphabet, size_t units) {
    const uint8_t *letters = (const uint8_t *)alphabet;
    size_t letters_size = strlen(alphabet), size = 0;
    for (; units > 0; units--) {
        size_t at = utf8_unit_start(letters, letters_size, random_below(letters_size));
        size_t unit_size = utf8_decode(letters + at, letters_size - at).size;
        memcpy(out + size, letters + at, unit_size);
        size += unit_size;
    }
    return size;
}

size_t mutated_copy(uint8_t *out, const uint8_t *source, size_t size, const char *alphabet,
                    size_t edits) {
    size_t written = 0;
    for (size_t at = 0, left = utf8_count_units(source, size); left > 0; left--) {
        size_t unit_size = utf8_decode(source + at, size - at).size;
        enum { REPLACE, INSERT, DELETE, KEEP } change = KEEP;
        if (random_below(left) < edits) {
            change = one_in(2) ? REPLACE : one_in(2) ? INSERT : DELETE;
            edits--;
        }
        if (change == REPLACE || change == INSERT)
            written += random_text(out + written, alphabet, 1);
        if (change == INSERT || change == KEEP) {
            memcpy(out + written, source + at, unit_size);
            written += unit_size;
        }
        at += unit_size;
    }
    return written;
}

void spell_number(uint8_t *out, size_t size, const char *alphabet, size_t number) {
    for (size_t i = 0, radix = strlen(alphabet); i < size; i++, number /= radix)
        out[i] = (uint8_t)alphabet[number % radix];
}

void fill_fibonacci(uint8_t *out, size_t size) {
    out[0] = 'a';
    for (size_t read = 0, written = 0; written < size; read++) {
        out[written++] = 'a';
        if (out[read] == 'a' && written < size) out[written++] = 'b';
    }
}

void fill_repeating(uint8_t *out, size_t size, const char *period) {
    for (size_t i = 0, length = strlen(period); i < size; i++) out[i] = (uint8_t)period[i % length];
}

void random_rules(hf_options *options) {
    options->report = one_in(2) ? HF_EVERY_HIT : one_in(2) ? HF_NO_OVERLAP : HF_RECORDS;
    options->separator = one_in(3) ? HF_NO_SEPARATOR : '\n';
    if (one_in(3)) options->flags |= HF_IGNORE_CASE;
    if (one_in(8)) options->flags |= HF_WHOLE_RECORD;
    if (one_in(8) && options->report != HF_RECORDS) options->flags |= HF_CROSS_RECORDS;
    if (options->units == HF_DNA) {
        options->strands = one_in(2) ? HF_BOTH_STRANDS : one_in(2) ? HF_PLUS_ONLY : HF_MINUS_ONLY;
        if (one_in(4)) options->flags |= HF_AMBIGUOUS_TEXT;
        return;
    }
    if (one_in(4)) options->flags |= HF_WHOLE_WORD;
    if (one_in(4)) options->flags |= HF_CRLF;
}

void allow_newlines_in_patterns(search *q) {
    bool holds_newline = false;
    for (size_t p = 0; p < q->count; p++)
        if (memchr(q->patterns[p].data, '\n', q->patterns[p].size)) holds_newline = true;
    if (!holds_newline) return;

    if (q->options.report != HF_RECORDS && one_in(2))
        q->options.flags |= HF_CROSS_RECORDS;
    else
        q->options.separator = HF_NO_SEPARATOR;
}
