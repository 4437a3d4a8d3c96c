/* Kernels that rewrite text into the form that engines compare: folded case, or DNA codes. */
#include "common/unicode.h"
#include "lib/base/dna.h"

ALWAYS_INLINE vec v_fold_ascii(vec v) {
    return v + (v_within(v, 'A', 'Z') & 0x20);
}

static void fold_ascii(const uint8_t *text, size_t size, uint8_t *out) {
    size_t at = 0;
    for (; at + VECTOR_BYTES <= size; at += VECTOR_BYTES)
        v_store(out + at, v_fold_ascii(v_load(text + at)));
    for (; at < size; at++) out[at] = ascii_fold(text[at]);
}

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
    vec latin = v_is(first, 0xC3) & v_within(second, 0x80, 0x9E) & ~v_is(second, 0x97);
    vec early = (v_is(first, 0xCE) | v_is(first, 0xD0)) & v_within(second, 0x90, 0x9F);
    vec final_sigma = v_is(first, 0xCF) & v_is(second, 0x82);
    return ((latin | early) & 0x20) | (late_capitals(first, second) & 0xE0) |
           (extended_capitals(first, second) & 0x10) | (final_sigma & 1);
}

/* First bytes of characters that may fold in some other way. */
ALWAYS_INLINE vec needs_table(vec first, vec second) {
    vec handled = v_is(first, 0xD0) | (v_is(first, 0xD1) & v_within(second, 0x80, 0x9F)) |
                  (v_is(first, 0xCE) & v_within(second, 0x91, 0xBF) & ~v_is(second, 0xA2)) |
                  (v_is(first, 0xCF) & v_within(second, 0x80, 0x8E)) |
                  (v_is(first, 0xE2) & v_within(second, 0x80, 0x83));
    vec cased = v_within(first, 0xC4, 0xD5) | v_within(first, 0xE1, 0xE2) | v_is(first, 0xEA) |
                v_within(first, 0xEF, 0xF0) | (v_is(first, 0xC2) & v_is(second, 0xB5));
    return cased & ~handled;
}

/* Each byte is decided from its two neighbours, so vectors need not begin on a character. */
static size_t fold_common(const uint8_t *text, size_t size, uint8_t *out) {
    size_t at = 0;
    for (; at + VECTOR_BYTES < size; at += VECTOR_BYTES) {
        vec v = v_load(text + at), folded = v_fold_ascii(v);
        uint64_t stops = 0;
        if (v_high_bits(v)) {
            vec before = v_load(text + at - 1), after = v_load(text + at + 1);
            folded += second_byte_change(before, v);
            folded -= late_capitals(v, after) | extended_capitals(v, after);
            stops = v_high_bits(needs_table(v, after));
        }
        v_store(out + at, folded);
        if (stops) return at + lowest_bit(stops);
    }
    return utf8_unit_start(text, size, at);
}

static void encode_dna(const uint8_t *text, size_t size, int separator, uint8_t *out) {
    size_t at = 0;
#if VECTOR_HAS_LOOKUP
    vec early = v_table(dna_code_of_letter), late = v_table(dna_code_of_letter + 16);
    vec mark = v_splat(separator < 0 ? 0 : DNA_SEPARATOR);
    for (; at + VECTOR_BYTES <= size; at += VECTOR_BYTES) {
        vec v = v_load(text + at), lower = v | 0x20, place = v & 15;
        v_store(out + at, (v_lookup(early, place) & v_within(lower, 'a', 'o')) |
                              (v_lookup(late, place) & v_within(lower, 'p', 'z')) |
                              (mark & v_is(v, (uint8_t)separator)));
    }
#endif
    for (; at < size; at++) out[at] = text[at] == separator ? DNA_SEPARATOR : dna_code(text[at]);
}
