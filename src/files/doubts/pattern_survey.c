#include "pattern_survey.h"

#include "common/utf8.h"
#include "files/sequences/letters.h"
#include "formats.h"

#include <utf8proc.h>

enum {
    MOST_BYTES_SURVEYED = 64 << 10,
    MOST_PATTERNS_NORMALIZED = 64,
    MOST_BYTES_NORMALIZED = 256, /* of each */
    LONGEST_DECOMPOSITION = 4,   /* code points, if it is canonical */
    SHORTEST_PRIMER = 8,         /* letters; fewer could be a word in a list, such as "Canada" */
    SHORTEST_MOTIF = 4           /* letters; fewer could be any word */
};

/* ---- Accented letters ---- */

/* The letter's entry, which is made if there is room. NULL if it has only one spelling. */
static accented_letter *entry_for(accented_letters *letters, uint32_t code) {
    for (size_t i = 0; i < letters->count; i++)
        if (letters->at[i].composed == code) return &letters->at[i];
    if (letters->count == MOST_ACCENTED_LETTERS) return NULL;

    utf8proc_int32_t parts[LONGEST_DECOMPOSITION];
    int boundary = 0;
    utf8proc_ssize_t count = utf8proc_decompose_char(
        (utf8proc_int32_t)code, parts, LONGEST_DECOMPOSITION, UTF8PROC_DECOMPOSE, &boundary);
    if (count < 2 || count > LONGEST_DECOMPOSITION) return NULL;

    accented_letter *letter = &letters->at[letters->count++];
    *letter =
        (accented_letter){.composed = code, .base = (uint32_t)parts[0], .mark = (uint32_t)parts[1]};
    return letter;
}

static bool holds_code(const utf8proc_int32_t *codes, size_t count, utf8proc_int32_t wanted) {
    for (size_t i = 0; i < count; i++)
        if (codes[i] == wanted) return true;
    return false;
}

/* The pattern must be valid UTF-8. A letter that composing it brings forth was decomposed. */
static void note_accented_letters(accented_letters *letters, slice pattern) {
    utf8proc_int32_t given[MOST_BYTES_NORMALIZED], composed[MOST_BYTES_NORMALIZED];
    size_t count = 0;
    for (size_t at = 0; at < min_size(pattern.size, MOST_BYTES_NORMALIZED);) {
        utf8_unit unit = utf8_decode(pattern.data + at, pattern.size - at);
        given[count++] = (utf8proc_int32_t)unit.code;
        at += unit.size;

        accented_letter *letter = entry_for(letters, unit.code);
        if (letter) letter->is_composed = true;
    }

    memcpy(composed, given, count * sizeof *given);
    utf8proc_ssize_t composed_count = utf8proc_normalize_utf32(composed, (utf8proc_ssize_t)count,
                                                               UTF8PROC_COMPOSE | UTF8PROC_STABLE);
    for (utf8proc_ssize_t i = 0; i < composed_count; i++) {
        if (holds_code(given, count, composed[i])) continue;
        accented_letter *letter = entry_for(letters, (uint32_t)composed[i]);
        if (letter) letter->is_decomposed = true;
    }
}

/* Where case is ignored, É stands for é too; and either tells how a text spells its accents. */
static void add_other_cases(accented_letters *letters) {
    size_t own_count = letters->count;
    for (size_t i = 0; i < own_count; i++) {
        const accented_letter *own = &letters->at[i];
        utf8proc_int32_t code = (utf8proc_int32_t)own->composed, lower = utf8proc_tolower(code);
        accented_letter *other =
            entry_for(letters, (uint32_t)(lower != code ? lower : utf8proc_toupper(code)));
        if (!other) continue;
        other->is_composed |= own->is_composed;
        other->is_decomposed |= own->is_decomposed;
    }
}

static void drop_letters_spelt_both_ways(accented_letters *letters) {
    size_t kept = 0;
    for (size_t i = 0; i < letters->count; i++)
        if (letters->at[i].is_composed != letters->at[i].is_decomposed)
            letters->at[kept++] = letters->at[i];
    letters->count = kept;
}

/* ---- Sequences ---- */

static void note_if_sequence(pattern_survey *survey, slice word) {
    if (looks_like_bases(word)) survey->has_bases = true;
    if (looks_like_protein(word)) survey->has_peptide = true;
}

/* A file of primers that is read as text has names and headings too, so each word may be one. But
 * the index in a read's name, as in "1:N:0:ATCACGTT", is rightly sought as text. */
static void note_sequences(pattern_survey *survey, slice pattern, bool may_be_motif) {
    if (may_be_motif && pattern.size >= SHORTEST_MOTIF) note_if_sequence(survey, pattern);
    if (pattern.size < SHORTEST_PRIMER || pattern.data[0] == '>' || pattern.data[0] == '@') return;

    for (size_t start = 0, at = 0; at <= pattern.size; at++) {
        if (at < pattern.size && is_ascii_letter(pattern.data[at])) continue;
        if (at - start >= SHORTEST_PRIMER &&
            (start == 0 || !strchr(":+_", pattern.data[start - 1])))
            note_if_sequence(survey, (slice){.data = pattern.data + start, .size = at - start});
        start = at + 1;
    }
}

/* ---- All patterns ---- */

static slice text_of(const hf_pattern *pattern) {
    return (slice){.data = pattern->data, .size = pattern->size};
}

/* Only such text is spelt differently in the encodings that resemble ASCII. */
static bool is_non_ascii_text(slice text) {
    uint8_t all_bits = 0;
    for (size_t at = 0; at < text.size; at++) all_bits |= text.data[at];
    return all_bits >= 0x80 && utf8_is_valid(text.data, text.size);
}

pattern_survey survey_patterns(doubt_rules rules) {
    pattern_survey survey = {0};
    size_t bytes = 0, normalized = 0;
    bool follows_header = false; /* of FASTA */
    for (size_t i = 0; i < rules.pattern_count && bytes < MOST_BYTES_SURVEYED; i++) {
        slice pattern = text_of(&rules.patterns[i]);
        if (pattern.size == 0) continue;
        if (pattern.size > MOST_BYTES_SURVEYED)
            pattern.size = utf8_unit_start(pattern.data, pattern.size, MOST_BYTES_SURVEYED);
        bytes += pattern.size;

        note_sequences(&survey, pattern, i == 0 || follows_header);
        follows_header = pattern.data[0] == '>';
        if (memchr(pattern.data, '\r', pattern.size)) survey.has_cr = true;
        if (has_gaps(pattern)) survey.has_gap = true;
        if (!is_non_ascii_text(pattern)) continue;

        survey.has_non_ascii = true;
        if (!rules.has_both_normal_forms && normalized++ < MOST_PATTERNS_NORMALIZED)
            note_accented_letters(&survey.letters, pattern);
    }

    add_other_cases(&survey.letters);
    drop_letters_spelt_both_ways(&survey.letters);
    return survey;
}
