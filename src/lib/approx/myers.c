#include "myers.h"

#include <string.h>

enum { WORD = 64 };

myers hf_myers_open(const alphabet *a, size_t longest, layout *memory) {
    myers m = {.stride = divide_up(longest, WORD)};
    m.matches = LAY_OUT(memory, uint64_t, a->symbols * m.stride);
    m.blocks = LAY_OUT(memory, myers_block, m.stride);
    if (m.matches) memset(m.matches, 0, a->symbols * m.stride * sizeof *m.matches);
    return m;
}

/* Turns "the rows that are this code" into "the rows that this code matches". */
static void widen_to_classes(const myers *m, const alphabet *a) {
    for (uint64_t *word = m->matches; word < m->matches + divide_up(m->rows, WORD); word++) {
        uint64_t with_base[4] = {0};
        for (size_t code = 1; code < DNA_CODES; code++)
            for (size_t base = 0; base < 4; base++)
                with_base[base] |= code >> base & 1 ? word[code * m->stride] : 0;
        for (size_t code = 1; code < DNA_CODES; code++) {
            uint64_t first = with_base[lowest_bit(code)];
            size_t others = code & (code - 1);
            uint64_t rest = others ? word[others * m->stride] : first;
            word[code * m->stride] = a->any_shared_base ? first | rest : first & rest;
        }
    }
}

void hf_myers_load(myers *m, const alphabet *a, const uint32_t *pattern, size_t rows,
                   bool reversed) {
    m->pattern = pattern;
    m->rows = rows;
    if (a->dna) memset(m->matches, 0, DNA_CODES * m->stride * sizeof *m->matches);
    for (size_t row = 0; row < rows; row++)
        m->matches[pattern[reversed ? rows - 1 - row : row] * m->stride + row / WORD] |=
            (uint64_t)1 << row % WORD;
    if (a->dna) widen_to_classes(m, a);
}

void hf_myers_unload(myers *m) {
    for (size_t word = 0; word * WORD < m->rows; word++)
        for (size_t row = 0; row < m->rows; row++)
            m->matches[m->pattern[row] * m->stride + word] = 0;
    m->rows = 0;
}

/* `carry` is the horizontal difference in the row above; returns that in the block's last row. */
ALWAYS_INLINE int advance_block(myers_block *block, uint64_t match, int carry, size_t last_row) {
    uint64_t vertical = match | block->minus;
    match |= carry < 0;
    uint64_t horizontal = (((match & block->plus) + block->plus) ^ block->plus) | match;
    uint64_t rises = block->minus | ~(horizontal | block->plus), falls = block->plus & horizontal;
    int carry_out = (int)(rises >> last_row & 1) - (int)(falls >> last_row & 1);
    rises = rises << 1 | (carry > 0);
    falls = falls << 1 | (carry < 0);
    block->plus = falls | ~(vertical | rises);
    block->minus = rises & vertical;
    block->score += (size_t)carry_out;
    return carry_out;
}

static size_t rows_in(const myers *m, size_t block) {
    return min_size(m->rows - block * WORD, WORD);
}

static myers_block fresh_block(const myers *m, size_t block, size_t score_above) {
    return (myers_block){UINT64_MAX, 0, score_above + rows_in(m, block)};
}

static int advance_blocks(const myers *m, size_t count, uint32_t symbol, int carry) {
    const uint64_t *match = m->matches + symbol * m->stride;
    for (size_t b = 0; b < count; b++)
        carry = advance_block(&m->blocks[b], match[b], carry, rows_in(m, b) - 1);
    return carry;
}

static size_t ends_in_one_word(const myers *m, const uint32_t *text, size_t size, size_t k,
                               size_t most, close_end *restrict ends) {
    myers_block block = fresh_block(m, 0, 0);
    size_t count = 0;
    for (size_t at = 0; at < size; at++) {
        advance_block(&block, m->matches[text[at] * m->stride], 0, m->rows - 1);
        if (block.score > k) continue;
        ends[count++] = (close_end){(uint32_t)at + 1, (uint32_t)block.score};
        if (count == most) break;
    }
    return count;
}

/* Ukkonen's cut-off: only the blocks down to the last row within k are computed. */
size_t hf_myers_ends(const myers *m, const uint32_t *text, size_t size, size_t k, size_t most,
                     close_end *ends) {
    size_t blocks = divide_up(m->rows, WORD), count = 0;
    if (blocks == 1) return ends_in_one_word(m, text, size, k, most, ends);
    size_t active = min_size(k / WORD + 1, blocks);
    for (size_t b = 0; b < active; b++) m->blocks[b] = fresh_block(m, b, b * WORD);
    for (size_t at = 0; at < size && count < most; at++) {
        size_t before = m->blocks[active - 1].score;
        int carry = advance_blocks(m, active, text[at], 0);
        if (active < blocks && before <= k) {
            m->blocks[active] = fresh_block(m, active, before);
            advance_block(&m->blocks[active], m->matches[text[at] * m->stride + active], carry,
                          rows_in(m, active) - 1);
            active++;
        }
        while (active > 1 && m->blocks[active - 1].score >= k + WORD) active--;
        if (active == blocks && m->blocks[active - 1].score <= k)
            ends[count++] = (close_end){(uint32_t)at + 1, (uint32_t)m->blocks[active - 1].score};
    }
    return count;
}

/* A carry of 1 into the top row anchors the alignment at `end`. */
void hf_myers_suffixes(const myers *m, const uint32_t *end, size_t longest, uint32_t *distances) {
    size_t blocks = divide_up(m->rows, WORD);
    for (size_t b = 0; b < blocks; b++) m->blocks[b] = fresh_block(m, b, b * WORD);
    for (size_t length = 1; length <= longest; length++) {
        advance_blocks(m, blocks, *(end - length), 1);
        distances[length] = (uint32_t)m->blocks[blocks - 1].score;
    }
}
