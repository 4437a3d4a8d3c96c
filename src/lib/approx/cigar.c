/* The alignment of one hit, by dynamic programming in the band that its distance allows. */
#include "approximate.h"
#include "common/utf8.h"
#include "lib/text/translate.h"

#include <stdio.h>

enum { FAR = UINT16_MAX / 2 };

typedef struct {
    const alphabet *alphabet;
    uint32_t *pattern, *text;
    size_t rows, columns, band;
    uint16_t *costs; /* of aligning what remains from each row and column */
} alignment;

static uint16_t *cell(const alignment *a, size_t row, size_t column) {
    return &a->costs[row * (2 * a->band + 1) + column + a->band - row];
}

static size_t cost_from(const alignment *a, size_t row, size_t column) {
    bool inside = row <= a->rows && column <= a->columns && column + a->band >= row &&
                  column <= row + a->band;
    return inside ? *cell(a, row, column) : FAR;
}

/* The cheapest next operation and its total cost. Ties go to the diagonal. */
static char best_move(const alignment *a, size_t row, size_t column, size_t *cost) {
    bool same = row < a->rows && column < a->columns &&
                symbols_match(a->alphabet, a->pattern[row], a->text[column]);
    size_t diagonal = cost_from(a, row + 1, column + 1) + !same;
    size_t insertion = cost_from(a, row + 1, column) + 1,
           deletion = cost_from(a, row, column + 1) + 1;
    *cost = min_size(min_size(diagonal, FAR), min_size(insertion, deletion));
    if (*cost == diagonal) return same ? '=' : 'X';
    return *cost == insertion ? 'I' : 'D';
}

static void fill_costs(const alignment *a) {
    for (size_t row = a->rows + 1; row-- > 0;) {
        for (size_t column = min_size(row + a->band, a->columns) + 1;
             column-- > minus(row, a->band);) {
            size_t cost = 0;
            if (row < a->rows || column < a->columns) best_move(a, row, column, &cost);
            *cell(a, row, column) = (uint16_t)cost;
        }
    }
}

static void write_moves(const alignment *a, char *cigar) {
    char last = 0;
    for (size_t row = 0, column = 0, run = 0, cost;; run++) {
        char move = 0;
        if (row < a->rows || column < a->columns) move = best_move(a, row, column, &cost);
        if (run > 0 && move != last) {
            cigar += sprintf(cigar, "%zu%c", run, last);
            run = 0;
        }
        if (!move) return;
        last = move;
        row += move != 'D';
        column += move != 'I';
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
    size_t index = matcher->both_strands ? 2 * (size_t)hit->pattern + hit->strand : hit->pattern;
    size_t size = hit->end - hit->start, bound = translated_bound(matcher, size);
    if (index >= matcher->patterns.count || hit->distance > errors_allowed(&matcher->options) ||
        size > matcher->info.ahead)
        return HF_ERROR_ARGUMENT;
    size_t pattern_bytes_size = pattern_size(&matcher->patterns, index);
    alignment a = {&((const approximate *)matcher->tables)->alphabet,
                   ALLOCATE(b, uint32_t, pattern_bytes_size), ALLOCATE(b, uint32_t, bound),
                   .band = matcher->options.max_edits ? hit->distance : 0};
    a.costs = ALLOCATE(b, uint16_t, (pattern_bytes_size + 1) * (2 * a.band + 1));
    uint8_t *translated = ALLOCATE(b, uint8_t, bound);
    if (!a.pattern || !a.text || !a.costs || !translated) return HF_ERROR_MEMORY;
    a.rows = hf_alphabet_spell(a.alphabet, pattern_bytes(&matcher->patterns, index),
                               pattern_bytes_size, a.pattern, NULL);
    size = hf_translate(matcher, matched, size, translated, NULL);
    a.columns = hf_alphabet_spell(a.alphabet, translated, size, a.text, NULL);
    if (hit->strand == HF_MINUS) {
        reverse(a.pattern, a.rows);
        reverse(a.text, a.columns);
    }
    fill_costs(&a);
    if (cost_from(&a, 0, 0) != hit->distance) return HF_ERROR_ARGUMENT;
    write_moves(&a, cigar);
    return HF_OK;
}

hf_status hf_cigar(const hf_matcher *matcher, const hf_hit *hit, const void *matched,
                   char cigar[HF_CIGAR_SIZE]) {
    if (!matcher || !hit || !matched || !cigar || hit->end <= hit->start) return HF_ERROR_ARGUMENT;
    if (hit->distance == 0) {
        size_t size = hit->end - hit->start;
        (void)sprintf(cigar, "%zu=",
                      matcher->options.units == HF_UTF8 ? utf8_count_units(matched, size) : size);
        return HF_OK;
    }
    builder scratch = {0};
    hf_status status = align(&scratch, matcher, hit, matched, cigar);
    hf_release_all(scratch.blocks);
    return status;
}
