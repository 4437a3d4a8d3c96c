#include "myers.h"

#include <assert.h>
#include <string.h>

enum { BLOCK_ROWS = 64, BASES = 4 };

/* The difference from one column to the next in the row above the pattern's first. A substring may
 * start anywhere if that row is all zeros, and only at the first column if it counts up. */
enum { FREE_START = 0, FIXED_START = 1 };

/* DNA needs only its codes and the separator. */
static size_t text_symbols(const alphabet *a) {
    return a->rule == MATCH_EQUAL ? a->symbols : DNA_SEPARATOR + 1;
}

static void clear_matches(const myers *m) {
    memset(m->matches, 0, text_symbols(m->alphabet) * m->stride * sizeof *m->matches);
}

myers hf_myers_open(const alphabet *a, layout *memory) {
    myers m = {.alphabet = a, .stride = divide_up(a->longest_units, BLOCK_ROWS)};
    m.matches = LAY_OUT(memory, uint64_t, text_symbols(a) * m.stride);
    m.wild_rows = LAY_OUT(memory, uint64_t, m.stride);
    m.column = LAY_OUT(memory, myers_block, m.stride);
    if (m.matches) clear_matches(&m);
    return m;
}

/* Turns "the rows that are this code" into "the rows that this code matches", for one block. */
static void widen_to_classes(const myers *m, uint64_t *matches) {
    uint64_t with_base[BASES] = {0};
    for (size_t code = 1; code < DNA_CODES; code++)
        for (size_t base = 0; base < BASES; base++)
            with_base[base] |= code >> base & 1 ? matches[code * m->stride] : 0;

    /* A code is its lowest base and a smaller code, whose rows are already known. */
    for (size_t code = 1; code < DNA_CODES; code++) {
        uint64_t rows = with_base[lowest_bit(code)];
        size_t other_bases = code & (code - 1);
        if (other_bases && m->alphabet->rule == MATCH_SHARED_BASE)
            rows |= matches[other_bases * m->stride];
        else if (other_bases)
            rows &= matches[other_bases * m->stride];
        matches[code * m->stride] = rows;
    }
}

static uint64_t *rows_of(const myers *m, uint32_t in_pattern) {
    return in_pattern == WILD_SYMBOL ? m->wild_rows : m->matches + in_pattern * m->stride;
}

ALWAYS_INLINE uint64_t rows_matching(const myers *m, uint32_t in_text, size_t block) {
    uint64_t wild = in_text != m->alphabet->separator ? m->wild_rows[block] : 0;
    return m->matches[in_text * m->stride + block] | wild;
}

void hf_myers_load(myers *m, const uint32_t *pattern, size_t rows, reading_direction direction) {
    assert(m->rows == 0 && rows <= m->stride * BLOCK_ROWS);
    m->pattern = pattern;
    m->rows = rows;

    for (size_t block = 0; block * BLOCK_ROWS < rows; block++) m->wild_rows[block] = 0;
    for (size_t row = 0; row < rows; row++) {
        uint32_t symbol = pattern[direction == READ_FORWARDS ? row : rows - 1 - row];
        rows_of(m, symbol)[row / BLOCK_ROWS] |= (uint64_t)1 << row % BLOCK_ROWS;
    }

    if (m->alphabet->rule == MATCH_EQUAL) return;
    for (size_t block = 0; block * BLOCK_ROWS < rows; block++)
        widen_to_classes(m, m->matches + block);
}

void hf_myers_unload(myers *m) {
    if (m->rows == 0) return;
    if (m->alphabet->rule != MATCH_EQUAL || text_symbols(m->alphabet) < m->rows) {
        clear_matches(m);
    } else {
        for (size_t block = 0; block * BLOCK_ROWS < m->rows; block++)
            for (size_t row = 0; row < m->rows; row++) rows_of(m, m->pattern[row])[block] = 0;
    }
    m->rows = 0;
}

/* Moves a block one column on. `carry` is the difference between the two columns in the row above
 * the block; returns that in its last row.
 *
 * A cell equals its up-left neighbour, rather than being one more, if the units match, or the cell
 * on its left or above it is one less than that neighbour. The last case runs down a column for as
 * long as the old column rose, and so does the carry of an addition.
 */
ALWAYS_INLINE int advance_block(myers_block *block, uint64_t match, int carry, size_t last_row) {
    uint64_t level_from_left = match | block->minus;
    match |= carry < 0;
    uint64_t level_from_above = (((match & block->plus) + block->plus) ^ block->plus) | match;

    /* Each row's difference from the old column to the new. */
    uint64_t rises = block->minus | ~(level_from_above | block->plus);
    uint64_t falls = block->plus & level_from_above;
    int carry_out = (int)(rises >> last_row & 1) - (int)(falls >> last_row & 1);

    /* Those of the row above give the new column's own differences. */
    rises = rises << 1 | (carry > 0);
    falls = falls << 1 | (carry < 0);
    block->plus = falls | ~(level_from_left | rises);
    block->minus = rises & level_from_left;
    block->score += (size_t)carry_out;
    return carry_out;
}

static size_t rows_in(const myers *m, size_t block) {
    return min_size(m->rows - block * BLOCK_ROWS, BLOCK_ROWS);
}

/* Before any text, each row is one more than the row above. */
static myers_block fresh_block(const myers *m, size_t block, size_t score_above) {
    return (myers_block){.plus = UINT64_MAX, .score = score_above + rows_in(m, block)};
}

static void begin_column(const myers *m, size_t blocks) {
    for (size_t b = 0; b < blocks; b++) m->column[b] = fresh_block(m, b, b * BLOCK_ROWS);
}

static int advance_blocks(const myers *m, size_t blocks, uint32_t symbol, int carry) {
    for (size_t b = 0; b < blocks; b++)
        carry = advance_block(&m->column[b], rows_matching(m, symbol, b), carry, rows_in(m, b) - 1);
    return carry;
}

/* A pattern of one block stays in registers. */
static size_t ends_in_one_block(const myers *m, const uint32_t *text, size_t size, size_t k,
                                size_t most, close_end *restrict ends) {
    myers_block block = fresh_block(m, 0, 0);
    size_t count = 0;
    for (size_t at = 0; at < size; at++) {
        advance_block(&block, rows_matching(m, text[at], 0), FREE_START, m->rows - 1);
        if (block.score > k) continue;
        ends[count++] = (close_end){.end = (uint32_t)at + 1, .distance = (uint32_t)block.score};
        if (count == most) break;
    }
    return count;
}

/* Ukkonen's cut-off: rows below the last one within k cannot matter, and that row moves down by at
 * most one a column. So only the "active" blocks, down to that row, are computed. */
size_t hf_myers_ends(const myers *m, const uint32_t *text, size_t size, size_t k, size_t most,
                     close_end *ends) {
    size_t blocks = divide_up(m->rows, BLOCK_ROWS);
    if (blocks == 1) return ends_in_one_block(m, text, size, k, most, ends);

    size_t active = min_size(k / BLOCK_ROWS + 1, blocks), count = 0;
    begin_column(m, active);
    for (size_t at = 0; at < size && count < most; at++) {
        size_t score_before = m->column[active - 1].score;
        int carry = advance_blocks(m, active, text[at], FREE_START);

        if (active < blocks && score_before <= k) {
            m->column[active] = fresh_block(m, active, score_before);
            advance_block(&m->column[active], rows_matching(m, text[at], active), carry,
                          rows_in(m, active) - 1);
            active++;
        }
        while (active > 1 && m->column[active - 1].score >= k + BLOCK_ROWS) active--;

        size_t score = m->column[active - 1].score;
        if (active == blocks && score <= k)
            ends[count++] = (close_end){.end = (uint32_t)at + 1, .distance = (uint32_t)score};
    }
    return count;
}

void hf_myers_suffixes(const myers *m, const uint32_t *end, size_t longest,
                       uint32_t *restrict distances) {
    size_t blocks = divide_up(m->rows, BLOCK_ROWS);
    if (blocks == 1) {
        myers_block block = fresh_block(m, 0, 0);
        for (size_t length = 1; length <= longest; length++) {
            uint64_t match = rows_matching(m, *(end - length), 0);
            advance_block(&block, match, FIXED_START, m->rows - 1);
            distances[length] = (uint32_t)block.score;
        }
        return;
    }

    begin_column(m, blocks);
    for (size_t length = 1; length <= longest; length++) {
        advance_blocks(m, blocks, *(end - length), FIXED_START);
        distances[length] = (uint32_t)m->column[blocks - 1].score;
    }
}
