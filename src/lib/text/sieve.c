#include "sieve.h"

#include "common/utf8.h"

enum {
    FEWEST_LETTERS = 3, /* fewer would mark too much of any text */
    ENOUGH_LETTERS = 4, /* one for each probe */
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

/* The letters [first, end) of a run, and as bits the rows of `resizing` that they need. */
typedef struct {
    size_t first, end;
    unsigned rows;
} letter_window;

static unsigned resizing_rows_of(uint32_t code) {
    for (size_t row = 0; row < COUNT_OF(resizing); row++)
        for (size_t i = 0; i < COUNT_OF(resizing[row].letters) && resizing[row].letters[i]; i++)
            if (resizing[row].letters[i] == code) return 1U << row;
    return 0;
}

static bool is_better(letter_window a, letter_window b) {
    int saved_rows = __builtin_popcount(b.rows) - __builtin_popcount(a.rows);
    return saved_rows != 0 ? saved_rows > 0 : a.end - a.first > b.end - b.first;
}

/* Each row costs the kernel half as much again as the probes do, so a part of the run that needs
 * fewer is better. Otherwise the longer is, since letters far apart predict each other least. */
static letter_window best_window(const letter_run *run) {
    letter_window best = {.rows = ~0U};
    for (size_t first = 0; first < run->count; first++) {
        for (letter_window w = {.first = first, .end = first}; w.end < run->count;) {
            w.rows |= resizing_rows_of(run->code[w.end++]);
            bool is_long_enough = w.end - first >= min_size(run->count, ENOUGH_LETTERS);
            if (is_long_enough && is_better(w, best)) best = w;
        }
    }
    return best;
}

bool hf_sieve_build(const uint8_t *pattern, size_t size, case_sieve *sieve) {
    letter_run run = longest_run(pattern, size);
    if (run.count < FEWEST_LETTERS) return false;
    letter_window window = best_window(&run);

    /* The probes are spread evenly. Their offsets count from the window's first byte. */
    *sieve = (case_sieve){0};
    size_t skipped = window.first > 0 ? run.last_byte[window.first - 1] + 1U : 0;
    for (size_t i = 0; i < SIEVE_PROBES; i++) {
        size_t letter = window.first + i * (window.end - window.first - 1) / (SIEVE_PROBES - 1);
        sieve->offset[i] = (uint8_t)(run.last_byte[letter] - skipped);
        sieve->byte[i] = pattern[run.start + run.last_byte[letter]];
    }

    for (size_t row = 0; row < COUNT_OF(resizing); row++)
        if (window.rows >> row & 1) sieve->resized[sieve->resized_count++] = resizing[row].begins;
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
