#include "sieve.h"

#include "common/utf8.h"

enum {
    FEWEST_LETTERS = 3, /* fewer would mark too much of any text */
    MOST_LETTERS = 20   /* so that the probes share cache lines */
};

/* Folded characters that a sieve can test. A test holds this, and `resizing`, to Unicode. */
static bool suits_sieve(uint32_t code) {
    return code < 0x80 || (code >= 0xE0 && code <= 0xFE) || /* ASCII; à to þ */
           (code >= 0x430 && code <= 0x44F) ||              /* а to я */
           (code >= 0x3000 && code <= 0x9FFF);              /* kana and Han, which have no case */
}

/* The letters to which a character of another size folds, and how that character begins. */
static const struct {
    uint32_t letters[6]; /* the rest are 0 */
    first_two_bytes begins;
} resizing[MAX_RESIZED] = {
    {.letters = {'s'}, .begins = {0xC5, 0xBF}},       /* the long s */
    {.letters = {'k', 0xE5}, .begins = {0xE2, 0x84}}, /* the Kelvin and Ångström signs */
    {.letters = {0x432, 0x434, 0x43E, 0x441, 0x442, 0x44A},
     .begins = {0xE1, 0xB2}}, /* Church Slavonic forms of в д о с т ъ */
};

typedef struct {
    size_t start, count;
    uint32_t code[MOST_LETTERS];
    uint8_t last_byte[MOST_LETTERS]; /* its distance from the start */
} letter_run;

static letter_run longest_run(const uint8_t *pattern, size_t size) {
    letter_run best = {0}, current = {0};
    for (size_t at = 0; at < size && best.count < MOST_LETTERS;) {
        utf8_unit unit = utf8_decode(pattern + at, size - at);
        at += unit.size;
        if (!suits_sieve(unit.code)) {
            current.start = at;
            current.count = 0;
            continue;
        }

        current.code[current.count] = unit.code;
        current.last_byte[current.count++] = (uint8_t)(at - 1 - current.start);
        if (current.count > best.count) best = current;
    }
    return best;
}

static bool has_any_of(const letter_run *letters, const uint32_t *wanted, size_t count) {
    for (size_t i = 0; i < letters->count; i++)
        for (size_t j = 0; j < count && wanted[j] != 0; j++)
            if (letters->code[i] == wanted[j]) return true;
    return false;
}

bool hf_sieve_build(const uint8_t *pattern, size_t size, case_sieve *sieve) {
    letter_run letters = longest_run(pattern, size);
    if (letters.count < FEWEST_LETTERS) return false;

    /* Letters that lie far apart predict each other least. */
    *sieve = (case_sieve){0};
    for (size_t i = 0; i < SIEVE_PROBES; i++) {
        sieve->offset[i] = letters.last_byte[i * (letters.count - 1) / (SIEVE_PROBES - 1)];
        sieve->byte[i] = pattern[letters.start + sieve->offset[i]];
    }

    for (size_t i = 0; i < COUNT_OF(resizing); i++)
        if (has_any_of(&letters, resizing[i].letters, COUNT_OF(resizing[i].letters)))
            sieve->resized[sieve->resized_count++] = resizing[i].begins;
    return true;
}

size_t hf_sieve_next(const kernels *simd, const case_sieve *sieve, const uint8_t *text, size_t size,
                     size_t from, size_t to) {
    /* The kernel leaves out a last step of less than two vectors, so it is given that much more
     * where the text allows. What it cannot test counts as marked. */
    size_t testable = minus(size, sieve->offset[SIEVE_PROBES - 1]);
    size_t end = min_size(to + 2 * simd->vector_bytes, testable);
    if (from >= end) return min_size(from, to);
    return min_size(from + simd->first_mark(sieve, text + from, end - from), to);
}
