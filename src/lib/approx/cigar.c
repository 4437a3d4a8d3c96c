/* The alignment of one hit, by dynamic programming.
 *
 * A cell holds the cost of aligning what remains from its row and column, so the moves can then be
 * read off forwards. An alignment of distance d keeps within d of the diagonal, so only that band
 * is stored.
 */
#include "common/utf8.h"
#include "lib/text/translate.h"
#include "tables.h"

#include <stdio.h>

enum { FAR = UINT16_MAX / 2 }; /* the cost outside the band */

typedef enum {
    NO_MOVE = 0,
    SAME = '=',
    REPLACED = 'X',
    ONLY_IN_PATTERN = 'I',
    ONLY_IN_TEXT = 'D'
} move;

typedef struct {
    const alphabet *alphabet;
    uint32_t *pattern, *text;
    size_t rows, columns, band;
    size_t core_from, core_to; /* the rows that allow errors */
    uint16_t *costs;
} alignment;

typedef struct {
    move move;
    size_t cost; /* of the move and all that follows */
} choice;

static uint16_t *cell(const alignment *a, size_t row, size_t column) {
    return &a->costs[row * (2 * a->band + 1) + column + a->band - row];
}

static size_t cost_from(const alignment *a, size_t row, size_t column) {
    bool in_table = row <= a->rows && column <= a->columns;
    bool in_band = column + a->band >= row && column <= row + a->band;
    return in_table && in_band ? *cell(a, row, column) : FAR;
}

/* Ties go to the diagonal, and then to the pattern. */
static choice best_move(const alignment *a, size_t row, size_t column) {
    if (row == a->rows && column == a->columns) return (choice){.move = NO_MOVE};

    bool same = row < a->rows && column < a->columns &&
                symbols_match(a->alphabet, a->pattern[row], a->text[column]);
    bool in_core = row >= a->core_from && row < a->core_to;
    size_t error = in_core ? 1 : FAR, extra_text = in_core || row == a->core_to ? 1 : FAR;
    const choice choices[] = {
        {.move = same ? SAME : REPLACED,
         .cost = cost_from(a, row + 1, column + 1) + (same ? 0 : error)},
        {.move = ONLY_IN_PATTERN, .cost = cost_from(a, row + 1, column) + error},
        {.move = ONLY_IN_TEXT, .cost = cost_from(a, row, column + 1) + extra_text},
    };
    choice best = choices[0];
    for (size_t i = 1; i < COUNT_OF(choices); i++)
        if (choices[i].cost < best.cost) best = choices[i];
    return best;
}

static void fill_costs(const alignment *a) {
    for (size_t row = a->rows + 1; row-- > 0;) {
        size_t first = minus(row, a->band), last = min_size(row + a->band, a->columns);
        for (size_t column = last + 1; column-- > first;)
            *cell(a, row, column) = (uint16_t)min_size(best_move(a, row, column).cost, FAR);
    }
}

static void write_moves(const alignment *a, char *cigar) {
    size_t row = 0, column = 0;
    for (move next = best_move(a, row, column).move; next != NO_MOVE;) {
        move repeated = next;
        size_t run = 0;
        for (; next == repeated; run++) {
            row += repeated != ONLY_IN_TEXT;
            column += repeated != ONLY_IN_PATTERN;
            next = best_move(a, row, column).move;
        }
        cigar += sprintf(cigar, "%zu%c", run, (char)repeated);
    }
}

static void reverse(uint32_t *symbols, size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        uint32_t moved = symbols[i];
        symbols[i] = symbols[count - 1 - i];
        symbols[count - 1 - i] = moved;
    }
}

static hf_status align(builder *b, const hf_matcher *matcher, const hf_hit *hit,
                       const uint8_t *matched, char *cigar) {
    const packed_patterns *patterns = &matcher->patterns;
    size_t pattern = matcher->both_strands ? 2 * (size_t)hit->pattern + hit->strand : hit->pattern;
    size_t size = hit->end - hit->start;
    if (pattern >= patterns->count || hit->distance > errors_allowed(&matcher->options) ||
        size > matcher->info.ahead)
        return HF_ERROR_ARGUMENT;

    size_t most_rows = pattern_size(patterns, pattern);
    size_t most_columns = translated_bound(matcher, size);
    alignment a = {
        .alphabet = &tables_of(matcher)->alphabet,
        .pattern = ALLOCATE(b, uint32_t, most_rows),
        .text = ALLOCATE(b, uint32_t, most_columns),
        .band = matcher->options.max_edits ? hit->distance : 0,
    };
    a.costs = ALLOCATE(b, uint16_t, (most_rows + 1) * (2 * a.band + 1));
    uint8_t *translated = ALLOCATE(b, uint8_t, most_columns);
    if (!a.pattern || !a.text || !a.costs || !translated) return HF_ERROR_MEMORY;

    a.rows = hf_alphabet_spell_pattern(a.alphabet, matcher, pattern, a.pattern);
    size = hf_translate(matcher, matched, size, translated, NULL);
    a.columns = hf_alphabet_spell(a.alphabet, translated, size, a.text, NULL);
    if (hit->strand == HF_MINUS) {
        reverse(a.pattern, a.rows);
        reverse(a.text, a.columns);
    }

    /* Both now read in the direction of the pattern as given. */
    a.core_from = matcher->options.exact_start;
    a.core_to = a.rows - matcher->options.exact_end;
    fill_costs(&a);
    if (cost_from(&a, 0, 0) != hit->distance) return HF_ERROR_ARGUMENT;
    write_moves(&a, cigar);
    return HF_OK;
}

hf_status hf_cigar(const hf_matcher *matcher, const hf_hit *hit, const void *matched,
                   char cigar[HF_CIGAR_SIZE]) {
    if (!matcher || !hit || !matched || !cigar || hit->end <= hit->start) return HF_ERROR_ARGUMENT;

    /* An exact hit needs no tables, and its matcher may have none of this engine's. */
    if (hit->distance == 0) {
        size_t size = hit->end - hit->start;
        size_t units = matcher->options.units == HF_UTF8 ? utf8_count_units(matched, size) : size;
        (void)sprintf(cigar, "%zu=", units);
        return HF_OK;
    }

    builder scratch = {0};
    hf_status status = align(&scratch, matcher, hit, matched, cigar);
    hf_release_all(scratch.blocks);
    return status;
}
