#include "distances.h"

#include "letters.h"

#include <stdlib.h>

/* A substring of more than 2m letters is dearer than the empty one, so a column depends on no more
 * than that many. */
static size_t first_letter_that_matters(const lesson *l, size_t m, size_t end) {
    size_t start = end;
    while (start > 0 && end - start < 2 * m && l->searched[start - 1] != l->line_end) start--;
    return start;
}

void lesson_fill_column(const lesson *l, size_t pattern, size_t end, uint8_t *cells) {
    lesson_word word = l->patterns.at[pattern];
    for (size_t row = 0; row <= word.length; row++) cells[row] = (uint8_t)row;

    for (size_t at = first_letter_that_matters(l, word.length, end); at < end; at++) {
        size_t diagonal = 0;
        for (size_t row = 1; row <= word.length; row++) {
            size_t paired = diagonal + (word.digits[row - 1] != l->searched[at]);
            size_t with_gap = 1 + min_size(cells[row - 1], cells[row]);
            diagonal = cells[row];
            cells[row] = (uint8_t)min_size(paired, with_gap);
        }
    }
}

size_t lesson_shortest_hit(const lesson *l, size_t pattern) {
    assert(l->max_edits < l->patterns.at[pattern].length);
    return l->patterns.at[pattern].length - l->max_edits;
}

bool lesson_is_in_short_line(const lesson *l, size_t pattern, size_t at) {
    if (l->searched[at] == l->line_end) return false;

    size_t enough = lesson_shortest_hit(l, pattern), from = at, to = at + 1;
    while (to - from < enough && from > 0 && l->searched[from - 1] != l->line_end) from--;
    while (to - from < enough && to < l->text.length && l->searched[to] != l->line_end) to++;
    return to - from < enough;
}

lesson_bit_vectors lesson_bits_of(const lesson *l, const lesson_step *column) {
    lesson_word word = l->patterns.at[column->pattern];
    const uint8_t *cells = column->distances;
    lesson_bit_vectors bits = {0};
    for (size_t i = 0; i < word.length; i++) {
        bits.equal[i] = word.digits[i] == l->searched[column->from] ? '1' : '0';
        bits.plus[i] = cells[i + 1] > cells[i] ? '1' : '0';
        bits.minus[i] = cells[i + 1] < cells[i] ? '1' : '0';
    }
    return bits;
}

/* ---- Alignments ---- */

/* "2=1X" becomes "==X". */
static const char *expand_cigar(lesson *l, const char *cigar) {
    writer operations = {.memory = &l->memory};
    while (*cigar) {
        char *operation;
        for (unsigned long count = strtoul(cigar, &operation, 10); count > 0; count--)
            writer_char(&operations, *operation);
        cigar = operation + 1;
    }
    return writer_text(&operations);
}

void lesson_add_alignments(lesson *l) {
    l->alignments = arena_allocate(&l->memory, l->hits.count, sizeof *l->alignments);
    for (size_t i = 0; i < l->hits.count && !l->memory.failed; i++) {
        const hf_hit *hit = &l->hits.at[i];
        char cigar[HF_CIGAR_SIZE];
        if (hf_cigar(l->matcher, hit, l->searched + hit->start, cigar) != HF_OK) {
            l->memory.failed = true; /* the hit is real, so nothing else can have gone wrong */
            return;
        }
        l->alignments[i] = (lesson_alignment){.cigar = arena_format(&l->memory, "%s", cigar),
                                              .operations = expand_cigar(l, cigar)};
    }
}

static void write_padded(writer *line, const char *text, size_t width) {
    writer_format(line, " %*s%s", (int)(width - lesson_width_of(text)), "", text);
}

void lesson_draw_alignment(lesson *l, size_t hit, lesson_strings *lines) {
    lesson_word pattern = l->patterns.at[l->hits.at[hit].pattern];
    writer upper = {.memory = &l->memory}, marks = upper, lower = upper;
    writer_char(&upper, 'T');
    writer_char(&marks, ' ');
    writer_char(&lower, 'P');

    lesson_cell cell = {.end = (size_t)l->hits.at[hit].start};
    for (const char *operation = l->alignments[hit].operations; *operation; operation++) {
        const char *in_text = *operation == 'I' ? "-" : lesson_letter_at(l, l->text, cell.end);
        const char *in_pattern = *operation == 'D' ? "-" : lesson_letter_at(l, pattern, cell.row);
        size_t width = max_size(1, max_size(lesson_width_of(in_text), lesson_width_of(in_pattern)));
        write_padded(&upper, in_text, width);
        write_padded(&marks, *operation == '=' ? "|" : (char[]){*operation, '\0'}, width);
        write_padded(&lower, in_pattern, width);
        cell = lesson_cell_after(cell, *operation);
    }

    ARENA_ADD(&l->memory, *lines, writer_text(&upper));
    ARENA_ADD(&l->memory, *lines, writer_text(&marks));
    ARENA_ADD(&l->memory, *lines, writer_text(&lower));
}
