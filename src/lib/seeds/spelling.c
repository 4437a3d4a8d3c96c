#include "spelling.h"

#include "common/unicode.h"

enum { PATTERNS_SAMPLED = 1024, UNITS_SAMPLED = 64, CODE_OF_N = 15 };

/* That one more base agrees: a little over a quarter, since genomes prefer some words. */
#define BASE_AGREEMENT 0.26

/* In a language each letter predicts the next. These fit how often the 1- to 7-letter parts of
 * English words occur in English prose: the first letter agrees a little less often than two
 * letters of the words do, and each further one more often, up to a limit. */
#define FIRST_LETTER_FACTOR 0.75
#define NEXT_LETTER_FACTOR 1.55
#define MOST_LETTER_AGREEMENT 0.3

/* Whether the patterns are DNA, even if they are searched for as plain letters. */
static bool has_four_letters(const hf_matcher *matcher) {
    if (matcher->options.units == HF_DNA) return true;
    const packed_patterns *patterns = &matcher->patterns;
    for (size_t at = 0; at < patterns_total(patterns); at++) {
        uint8_t code = dna_code(patterns->bytes[at]);
        if (code == 0 || (dna_is_ambiguous(code) && code != CODE_OF_N)) return false;
    }
    return true;
}

static void choose_four_classes(spelling *sp, const hf_matcher *matcher) {
    sp->classes = FOUR_CLASSES;
    sp->form = AS_NIBBLES;
    for (unsigned nibble = 1; nibble < NIBBLES; nibble++) {
        if (matcher->options.units != HF_DNA) {
            sp->class_of[nibble] = nibble >> 1 & 3; /* these bits tell A, C, G and T apart */
            continue;
        }
        /* An ambiguous letter of the text matches only where each of its bases would, so any one
         * can stand for it. With C or G, a run of N resembles the fewest patterns. */
        unsigned strong_bases = nibble & (dna_code('C') | dna_code('G'));
        sp->class_of[nibble] = (uint8_t)lowest_bit(strong_bases ? strong_bases : nibble);
    }
}

static void choose_byte_classes(spelling *sp, const hf_matcher *matcher) {
    bool whole_record = has_flag(matcher, HF_WHOLE_RECORD);
    bool whole_word = has_flag(matcher, HF_WHOLE_WORD) && !whole_record;
    sp->classes = BYTE_CLASSES;
    sp->form = whole_word ? AS_WORD_LETTERS : AS_BYTES;
    sp->edge_units = whole_word || whole_record;

    for (int byte = 0; byte < 256; byte++) {
        bool is_word =
            byte < 0x80 ? ascii_is_word((uint8_t)byte) : matcher->options.units == HF_UTF8;
        bool ends_record = byte == matcher->separator || byte == '\r';
        bool is_edge = (whole_word && !is_word) || (whole_record && ends_record);
        sp->class_of[byte] = is_edge ? 0 : (uint8_t)byte;
    }
}

/* That two units of the patterns, drawn at random, have one class. */
static double agreement(const spelling *sp, const hf_matcher *matcher) {
    const packed_patterns *patterns = &matcher->patterns;
    bool utf8 = matcher->options.units == HF_UTF8;
    uint32_t counts[256] = {0};
    double total = 0, pairs = 0;
    for (size_t p = 0; p < patterns->count; p += 1 + patterns->count / PATTERNS_SAMPLED) {
        size_t size = pattern_size(patterns, p);
        for (size_t at = 0; at < min_size(size, UNITS_SAMPLED);) {
            pairs += counts[next_unit(sp->form, utf8, pattern_bytes(patterns, p), size, &at)]++;
            total++;
        }
    }

    /* With little to go by, this tends to one in 16. */
    return (pairs + 1) / (total * (total - 1) / 2 + 16);
}

void hf_spelling_choose(spelling *sp, const hf_matcher *matcher) {
    *sp = (spelling){.chance = {1}, .gate = hf_gate_of(matcher)};
    if (has_four_letters(matcher)) {
        choose_four_classes(sp, matcher);
        for (size_t q = 1; q <= SIGNATURE_UNITS; q++)
            sp->chance[q] = sp->chance[q - 1] * BASE_AGREEMENT;
        return;
    }

    choose_byte_classes(sp, matcher);
    double agree = agreement(sp, matcher), step = agree * FIRST_LETTER_FACTOR;
    double most = agree > MOST_LETTER_AGREEMENT ? agree : MOST_LETTER_AGREEMENT;
    for (size_t q = 1; q <= SIGNATURE_UNITS; q++) {
        sp->chance[q] = sp->chance[q - 1] * (step < most ? step : most);
        step *= NEXT_LETTER_FACTOR;
    }
}

spelt_pattern hf_spelt_pattern_new(builder *b, const alphabet *a) {
    size_t room = a->longest_units + 2 + SPELLING_PADDING;
    uint8_t *classes = ALLOCATE(b, uint8_t, 2 * room);
    return (spelt_pattern){.classes = classes, .wild = classes ? classes + room : NULL};
}

static void mark_wildcards(const spelling *sp, const hf_matcher *matcher, size_t pattern,
                           spelt_pattern *out) {
    const uint8_t *bytes = pattern_bytes(&matcher->patterns, pattern);
    const uint8_t *wild = wild_bytes_of(matcher, pattern);
    size_t size = pattern_size(&matcher->patterns, pattern);
    out->has_wildcards = wild && sp->classes == BYTE_CLASSES && memchr(wild, WILD, size);
    if (!out->has_wildcards) return;

    memset(out->wild, 0, out->length);
    for (size_t at = 0, unit = sp->edge_units; at < size; unit++) {
        out->wild[unit] = wild[at];
        next_unit(AS_NIBBLES, matcher->options.units == HF_UTF8, bytes, size, &at);
    }
}

void hf_spell_pattern(const spelling *sp, const hf_matcher *matcher, size_t pattern,
                      spelt_pattern *out) {
    const uint8_t *bytes = pattern_bytes(&matcher->patterns, pattern);
    size_t size = pattern_size(&matcher->patterns, pattern);
    const bool utf8 = matcher->options.units == HF_UTF8;
    const unit_form form = sp->form;

    uint8_t *restrict next = out->classes;
    if (sp->edge_units) *next++ = 0;
    for (size_t at = 0; at < size;) *next++ = sp->class_of[next_unit(form, utf8, bytes, size, &at)];
    if (sp->edge_units) *next++ = 0;

    out->length = (size_t)(next - out->classes);
    out->bases = matcher->has_classes && has_ambiguous_codes(bytes, size) ? bytes : NULL;
    mark_wildcards(sp, matcher, pattern, out);
}

void hf_spell_region(const spelling *sp, const scanner *s, region r, unit_text *text) {
    hf_units_read(s, text, r);
    if (sp->classes == FOUR_CLASSES)
        s->matcher->simd->map_nibbles(text->units, text->count, sp->class_of);
    if (sp->edge_units == 0) return;

    uint8_t *restrict units = text->units;
    for (size_t at = 0, count = text->count; at < count; at++) units[at] = sp->class_of[units[at]];
}
