#include "structured.h"

#include <string.h>

/* Text that is being written, and drops what does not fit. */
typedef struct {
    uint8_t *text;
    size_t at, end;
} passage;

static void put_byte(passage *p, uint8_t byte) {
    if (p->at < p->end) p->text[p->at++] = byte;
}

static void put_string(passage *p, const char *string) {
    for (; *string; string++) put_byte(p, (uint8_t)*string);
}

/* Early words are the commonest, roughly as in a language. */
static void write_words(passage *p, const char *const *words, size_t count) {
    const char *line_end = one_in(3) ? "\r\n" : "\n";
    size_t words_a_line = random_between(1, 30);
    while (p->at < p->end) {
        put_string(p, words[random_below(1 + random_below(count))]);
        if (one_in(words_a_line))
            put_string(p, line_end);
        else
            put_string(p, one_in(10) ? ", " : " ");
    }
}

static void write_prose(passage *p) {
    static const char *const words[] = {
        "the",      "a",      "of",      "hay",  "and",  "in",       "The", "stack",
        "haystack", "needle", "needles", "fork", "barn", "thresher", "HAY", "meadow_7",
        "quick",    "jigsaw", "zebra",   "1999", "сено", "Иголка",   "草堆"};
    write_words(p, words, COUNT_OF(words));
}

/* The Kelvin and Ohm signs, long s and capital sharp s shrink; the letters with a stroke grow. */
static void write_uneven_folding(passage *p) {
    static const char *const words[] = {
        "\u212Aelvin",          "kelvin",       "KELVIN",
        "\u017Fta\u212A",       "stak",         "\u023A\u023E\u023A",
        "\u2C65\u2C66\u2C65",   "stra\u1E9Ee",  "stra\u00DFe",
        "\u2126\u03A3",         "\u03C9\u03C2", "\u212A\u212A\u212A\u212A",
        "\U00010400\U00010428", "\xE2\x84"};
    write_words(p, words, COUNT_OF(words));
}

static void write_periods(passage *p) {
    uint8_t period[40];
    size_t size = random_between(1, one_in(2) ? 3 : sizeof period);
    random_text(period, one_in(2) ? "aac" : "acgt ", size);

    size_t bytes_a_flaw = (size_t)50 << random_below(8);
    for (size_t i = 0; p->at < p->end; i++)
        put_byte(p, one_in(bytes_a_flaw) ? (uint8_t) "t\n"[random_below(2)] : period[i % size]);
}

static uint8_t random_base(void) {
    return (uint8_t) "ACGT"[random_below(4)];
}

/* A copy from a short way back overlaps itself, which makes a tandem repeat. */
static void write_dna_repeats(passage *p) {
    while (p->at < p->end) {
        size_t length = random_between(10, 600);
        if (one_in(12)) {
            for (; length > 0; length--) put_byte(p, 'N');
        } else if (p->at == 0 || one_in(3)) {
            for (; length > 0; length--) put_byte(p, random_base());
        } else {
            size_t back = random_between(1, one_in(2) ? min_size(p->at, 6) : p->at);
            for (; length > 0; length--)
                put_byte(p, one_in(40) ? random_base() : p->text[p->at - back]);
        }
        if (one_in(6)) put_byte(p, '\n');
    }
}

void write_passage(uint8_t *text, size_t from, size_t to, passage_kind kind) {
    static void (*const writers[PASSAGE_KINDS])(passage *) = {
        [PROSE] = write_prose,
        [PERIODS] = write_periods,
        [DNA_REPEATS] = write_dna_repeats,
        [UNEVEN_FOLDING] = write_uneven_folding,
    };
    writers[kind](&(passage){.text = text, .at = from, .end = to});
}

void structured_text(uint8_t *text, size_t size, hf_units units) {
    for (size_t from = 0; from < size;) {
        size_t to = min_size(from + random_between(1, size / 2 + 1), size);
        passage_kind kind = (passage_kind)random_below(PASSAGE_KINDS);
        if (units == HF_DNA && !one_in(8)) kind = one_in(3) ? PERIODS : DNA_REPEATS;
        write_passage(text, from, to, kind);
        from = to;
    }
}
