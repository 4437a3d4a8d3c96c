/* Kernels that rewrite text into the form that engines compare: folded case, or DNA codes. */
#include "common/unicode.h"
#include "lib/base/dna.h"

/* ---- Case ---- */

ALWAYS_INLINE vec v_fold_ascii(vec v) {
    return v + (v_within(v, 'A', 'Z') & ('a' - 'A'));
}

static void fold_ascii(const uint8_t *text, size_t size, uint8_t *out) {
    size_t at = 0;
    for (; at + VECTOR_BYTES <= size; at += VECTOR_BYTES)
        v_store(out + at, v_fold_ascii(v_load(text + at)));
    for (; at < size; at++) out[at] = ascii_fold(text[at]);
}

/* In Latin-1, Greek and Cyrillic nearly every capital lies a fixed distance from its lower case, so
 * folding is adding a constant to the bytes in some range. These letters have two bytes: the first
 * names a block of 64 code points, and the second the place in it. In the tests below, `first` and
 * `second` are the text at two neighbouring positions. */

/* Capitals whose lower case lies 32 code points on, in the next block of 64: Π to Ϋ, Р to Я. */
ALWAYS_INLINE vec late_capitals(vec first, vec second) {
    return (v_is(first, 0xCE) & v_within(second, 0xA0, 0xAB)) |
           (v_is(first, 0xD0) & v_within(second, 0xA0, 0xAF));
}

/* Ѐ to Џ, whose lower case lies 80 code points on. */
ALWAYS_INLINE vec extended_capitals(vec first, vec second) {
    return v_is(first, 0xD0) & v_within(second, 0x80, 0x8F);
}

/* What to add to the second byte of a two-byte letter of Latin-1, Greek or Cyrillic. */
ALWAYS_INLINE vec second_byte_change(vec first, vec second) {
    vec latin =
        v_is(first, 0xC3) & v_within(second, 0x80, 0x9E) & ~v_is(second, 0x97); /* À-Þ, not × */
    vec early =
        (v_is(first, 0xCE) | v_is(first, 0xD0)) & v_within(second, 0x90, 0x9F); /* to Ο, to П */
    vec final_sigma = v_is(first, 0xCF) & v_is(second, 0x82);

    /* Moving to the next block stands for 64 of the distance. Bytes add modulo 256. */
    return ((latin | early) & 32) | (late_capitals(first, second) & (256 + 32 - 64)) |
           (extended_capitals(first, second) & (80 - 64)) | (final_sigma & 1);
}

/* First bytes of two-byte characters that may fold in some other way. */
ALWAYS_INLINE vec short_needs_table(vec first, vec second) {
    vec cyrillic = v_is(first, 0xD0) | (v_is(first, 0xD1) & v_within(second, 0x80, 0x9F));
    vec greek = (v_is(first, 0xCE) & v_within(second, 0x91, 0xBF) & ~v_is(second, 0xA2)) |
                (v_is(first, 0xCF) & v_within(second, 0x80, 0x8E));
    vec micro_sign = v_is(first, 0xC2) & v_is(second, 0xB5);
    return (v_within(first, 0xC4, 0xD5) & ~(cyrillic | greek)) | micro_sign;
}

/* First bytes of longer characters that may have a case. The blocks of general and of fullwidth
 * punctuation are looked into, since English and Chinese prose are full of them. */
ALWAYS_INLINE vec long_needs_table(vec first, vec second, vec third) {
    /* Letterlike symbols and numerals; circled letters; Glagolitic to Coptic. */
    vec symbols =
        v_within(second, 0x84, 0x86) | v_within(second, 0x92, 0x93) | v_within(second, 0xB0, 0xB3);
    vec fullwidth_capital = v_is(second, 0xBC) & v_within(third, 0xA1, 0xBA);
    vec ligature = v_is(second, 0xAC);
    return v_is(first, 0xE1) | (v_is(first, 0xE2) & symbols) | v_is(first, 0xEA) |
           v_is(first, 0xF0) | (v_is(first, 0xEF) & (fullwidth_capital | ligature));
}

/* These three fold the vector at `text`, and return a bit for each byte at which they must stop.
 * Each byte is decided from its neighbours, so a vector need not begin on a character. */

ALWAYS_INLINE uint64_t fold_any_script(const uint8_t *text, uint8_t *out) {
    vec before = v_load(text - 1), v = v_load(text), after = v_load(text + 1);
    vec folded = v_fold_ascii(v);
    uint64_t stops = v_high_bits(long_needs_table(v, after, v_load(text + 2)));
    if (v_high_bits(v_within(before, 0xC2, 0xD5) | v_within(v, 0xC2, 0xD5))) {
        folded += second_byte_change(before, v);
        /* A true test is -1, so this moves a first byte on to the next block. */
        folded -= late_capitals(v, after) | extended_capitals(v, after);
        stops |= v_high_bits(short_needs_table(v, after));
    }
    v_store(out, folded);
    return stops;
}

/* A text keeps to one script for long, so the branches here are predictable. Cyrillic alone takes a
 * third of the operations: after D0, a second byte's high nibble tells all. */
ALWAYS_INLINE uint64_t fold_common_vector(const uint8_t *text, uint8_t *out) {
    vec v = v_load(text), folded = v_fold_ascii(v);
    if (v_high_bits(v)) {
        vec before = v_load(text - 1), after = v_load(text + 1);
        vec other_script = v_within(v, 0xD2, 0xFF) | v_within(v, 0xC2, 0xCF) |
                           v_within(before, 0xC2, 0xCF) |
                           (v_is(v, 0xD1) & v_within(after, 0xA0, 0xBF));
        if (v_high_bits(other_script)) return fold_any_script(text, out);

        vec nibble = v & 0xF0;
        folded +=
            v_is(before, 0xD0) & ((v_is(nibble, 0x80) & (80 - 64)) | (v_is(nibble, 0x90) & 32) |
                                  (v_is(nibble, 0xA0) & (256 + 32 - 64)));
        folded -= v_is(v, 0xD0) & v_is(after & 0xD0, 0x80); /* 8x or Ax */
    }
    v_store(out, folded);
    return 0;
}

/* Only two other characters fold to ASCII: the long s, C5 BF, and the Kelvin sign, E2 84 AA. */
ALWAYS_INLINE uint64_t fold_vector_to_ascii(const uint8_t *text, uint8_t *out) {
    vec v = v_load(text), after = v_load(text + 1);
    v_store(out, v_fold_ascii(v));
    return v_zero_bits((v ^ 0xC5) | (after ^ 0xBF)) | v_zero_bits((v ^ 0xE2) | (after ^ 0x84));
}

typedef enum { ALL_LETTERS, ONLY_TO_ASCII } fold_scope;

/* The last vector overlaps the one before it. A character that it cuts is left to the caller. */
ALWAYS_INLINE size_t fold_by(fold_scope scope, const uint8_t *text, size_t size, uint8_t *out) {
    assert(size >= VECTOR_BYTES + FOLD_LOOK_AHEAD);
    const size_t end = size - FOLD_LOOK_AHEAD;
    for (size_t next = 0; next < end; next += VECTOR_BYTES) {
        size_t at = min_size(next, end - VECTOR_BYTES);
        uint64_t stops = scope == ALL_LETTERS ? fold_common_vector(text + at, out + at)
                                              : fold_vector_to_ascii(text + at, out + at);
        if (UNLIKELY(stops)) return at + lowest_bit(stops);
    }
    return utf8_unit_start(text, size, end);
}

static size_t fold_common(const uint8_t *text, size_t size, uint8_t *out) {
    return fold_by(ALL_LETTERS, text, size, out);
}

static size_t fold_to_ascii(const uint8_t *text, size_t size, uint8_t *out) {
    return fold_by(ONLY_TO_ASCII, text, size, out);
}

/* ---- DNA ---- */

/* A table has 16 entries, so the alphabet takes two: one for a to o, and one for p to z. */
static void encode_dna(const uint8_t *text, size_t size, int separator, uint8_t *out) {
    size_t at = 0;
#if VECTOR_HAS_LOOKUP
    vec early = v_table(dna_code_of_letter), late = v_table(dna_code_of_letter + 16);
    vec mark = v_splat(separator < 0 ? 0 : DNA_SEPARATOR);
    for (; at + VECTOR_BYTES <= size; at += VECTOR_BYTES) {
        vec v = v_load(text + at), lower = v | ('a' - 'A'), place = v & 15;
        v_store(out + at, (v_lookup(early, place) & v_within(lower, 'a', 'o')) |
                              (v_lookup(late, place) & v_within(lower, 'p', 'z')) |
                              (mark & v_is(v, (uint8_t)separator)));
    }
#endif
    for (; at < size; at++) out[at] = text[at] == separator ? DNA_SEPARATOR : dna_code(text[at]);
}
