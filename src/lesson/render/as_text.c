/* A lesson, and the construction of its table, as plain text. */
#include "formats.h"
#include "lesson/distances.h"
#include "lesson/letters.h"
#include "lesson/pseudocode.h"
#include "lesson/work.h"

#include <inttypes.h>

enum { SPACES_BETWEEN_COLUMNS = 2 };

/* For a longer text, the table of distances would not fit a screen. The steps still give it. */
enum { MOST_LETTERS_TABULATED = 40 };

/* Cells are aligned to the right. */
static void write_table(writer *out, const lesson_table *table) {
    size_t widths[1 + LESSON_MOST_LETTERS] = {0}; /* the automaton's is the widest table */
    assert(table->columns > 0 && table->columns <= COUNT_OF(widths));
    for (size_t i = 0; i < table->cells.count; i++) {
        size_t column = i % table->columns;
        widths[column] = max_size(widths[column], lesson_width_of(table->cells.at[i]));
    }

    writer_format(out, "\n%s\n", table->title);
    for (size_t i = 0; i < table->cells.count; i++) {
        size_t column = i % table->columns;
        const char *cell = table->cells.at[i];
        size_t spaces = SPACES_BETWEEN_COLUMNS + widths[column] - lesson_width_of(cell);
        writer_format(out, "%*s%s", (int)spaces, "", cell);
        if (column + 1 == table->columns) writer_char(out, '\n');
    }
}

static void write_lines(writer *out, const lesson_strings *lines) {
    for (size_t i = 0; i < lines->count; i++) writer_format(out, "%s\n", lines->at[i]);
}

static void write_steps(writer *out, const char *title, const lesson_run *run) {
    writer_format(out, "\n%s\n", title);
    for (size_t i = 0; i < run->steps.count; i++) {
        const lesson_step *step = &run->steps.at[i];
        writer_format(out, "  %s\n", step->note);
        if (step->remark) writer_format(out, "      %s\n", step->remark);
        for (size_t line = 0; line < step->working.count; line++)
            writer_format(out, "      %s\n", step->working.at[line]);
    }
}

/* ---- Myers's table of distances ---- */

typedef struct {
    uint8_t cells[LESSON_MOST_ROWS];
    bool is_on_path[LESSON_MOST_ROWS];
} distance_column;

static void mark_paths(const lesson *l, size_t pattern, distance_column *columns) {
    for (size_t i = 0; i < l->hits.count; i++) {
        if (l->hits.at[i].pattern != pattern) continue;
        lesson_cell cell = {.end = (size_t)l->hits.at[i].start};
        columns[cell.end].is_on_path[cell.row] = true;
        for (const char *operation = l->alignments[i].operations; *operation; operation++) {
            cell = lesson_cell_after(cell, *operation);
            columns[cell.end].is_on_path[cell.row] = true;
        }
    }
}

static const char *show_distance(arena *memory, const distance_column *column, size_t row) {
    return arena_format(memory, "%s%d", column->is_on_path[row] ? "*" : "", column->cells[row]);
}

static void write_distances(writer *out, const lesson *l, size_t pattern) {
    lesson_word word = l->patterns.at[pattern];
    size_t n = l->text.length;
    distance_column columns[1 + MOST_LETTERS_TABULATED] = {0};
    for (size_t end = 0; end <= n; end++) lesson_fill_column(l, pattern, end, columns[end].cells);
    mark_paths(l, pattern, columns);

    /* Column 0 and row 0 stand for no letter, and come after the headings. */
    arena *memory = out->memory;
    lesson_table table = {.title = "Distances (* marks the path of a hit)", .columns = 2 + n};
    ARENA_ADD(memory, table.cells, "");
    for (size_t end = 0; end <= n; end++)
        ARENA_ADD(memory, table.cells, end > 0 ? lesson_letter_at(l, l->text, end - 1) : "");

    for (size_t row = 0; row <= word.length; row++) {
        ARENA_ADD(memory, table.cells, row > 0 ? lesson_letter_at(l, word, row - 1) : "");
        for (size_t end = 0; end <= n; end++) {
            bool is_skipped = end > 0 && lesson_is_in_short_line(l, pattern, end - 1);
            ARENA_ADD(memory, table.cells,
                      is_skipped ? "·" : show_distance(memory, &columns[end], row));
        }
    }
    write_table(out, &table);
}

static bool tabulates_distances(const lesson *l) {
    return l->engine == HF_ENGINE_MYERS && l->text.length > 0 &&
           l->text.length <= MOST_LETTERS_TABULATED;
}

/* ---- The engines side by side ---- */

static const char *show_work(arena *memory, const lesson_contender *c) {
    writer list = {.memory = memory};
    for (size_t kind = 0; kind < LESSON_WORK_KINDS; kind++)
        if (c->work.of[kind] > 0)
            writer_format(&list, "%s%s %" PRIu32, list.size > 0 ? ", " : "", lesson_work_name(kind),
                          c->work.of[kind]);
    return list.size > 0 ? writer_text(&list) : "none";
}

static void write_comparison(writer *out, const lesson *l) {
    writer_format(out, "Engine: all\n\n  %-12s  %6s  %6s  %s\n", "engine", "hits", "steps", "work");
    for (size_t i = 0; i < l->comparison.count; i++) {
        const lesson_contender *c = &l->comparison.at[i];
        writer_format(out, "  %-12s  ", hf_engine_name(c->engine));
        if (c->refusal)
            writer_format(out, "%6s  %6s  %s\n", "-", "-", c->refusal);
        else
            writer_format(out, "%6zu  %6zu  %s\n", c->hits, lesson_total_work(&c->work),
                          show_work(out->memory, c));
    }
    write_lines(out, &l->facts);
}

/* ---- One engine ---- */

static void write_engine(writer *out, const lesson *l) {
    writer_format(out, "Engine: %s\n", hf_engine_name(l->engine));
    write_lines(out, &l->facts);
    if (l->max_edits > 0) writer_format(out, "Edits allowed: k = %" PRIu32 "\n", l->max_edits);
    if (l->max_mismatches > 0)
        writer_format(out, "Mismatches allowed: k = %" PRIu32 "\n", l->max_mismatches);

    if (l->table.columns > 0) write_table(out, &l->table);
    if (l->engine == HF_ENGINE_RABIN_KARP)
        write_steps(out, l->construction.title, &l->construction);
    if (tabulates_distances(l))
        for (size_t i = 0; i < l->patterns.count; i++) write_distances(out, l, i);
    if (l->has_text) write_steps(out, "Steps", &l->search);
}

void lesson_write_text(writer *out, const lesson *l) {
    if (l->comparison.count > 0)
        write_comparison(out, l);
    else
        write_engine(out, l);

    if (l->has_text) writer_char(out, '\n');
    write_lines(out, &l->summary);
}

/* ---- The construction ----
 *
 * By definition, an entry of the automaton's table is found by trying the pattern's prefixes,
 * longest first, until one is a suffix of what has been read. That is up to m + 1 attempts for
 * every entry, so they are not kept in the lesson, but written as the library makes them. */

typedef struct {
    writer *out;
    const lesson *l;
} construction;

static void write_prefix(writer *out, const lesson *l, size_t length) {
    lesson_write_word(out, l, lesson_subword(l->patterns.at[0], 0, length));
}

static void write_attempt(const hf_step *attempt, void *context) {
    const construction *c = context;
    size_t length = (size_t)attempt->to;
    writer_format(c->out, "  k = %zu: \"", length);
    write_prefix(c->out, c->l, length);
    writer_format(c->out, "\" %s\n", attempt->value ? "is a suffix" : "is not");
}

static void write_entry(writer *out, const lesson *l, size_t state, size_t digit) {
    const char *letter = l->letters[digit].shown;
    writer_format(out, "\nState %zu on %s: \"", state, letter);
    write_prefix(out, l, state);
    writer_format(out, "%s\"\n", letter);

    construction context = {.out = out, .l = l};
    size_t next;
    hf_explain_move(l->matcher, state, (uint8_t)digit, write_attempt, &context, &next);
    writer_format(out, "  δ(%zu, %s) = %zu\n", state, letter, next);
}

static void write_definition(writer *out, const lesson *l) {
    writer_string(out,
                  "δ(q, x) is the length k of the longest prefix that ends the first q letters "
                  "followed by x.\n");
    for (size_t state = 0; state < l->nodes.count; state++)
        for (size_t digit = 0; digit < l->alphabet_size; digit++) write_entry(out, l, state, digit);
}

/* The other engines' constructions are short, and the lesson has their steps. Rabin-Karp's table
 * holds the digits that those use; any other table is their result. */
static void write_derivation(writer *out, const lesson *l) {
    bool starts_from_table = l->engine == HF_ENGINE_RABIN_KARP;
    write_lines(out, &l->facts);
    if (starts_from_table) write_table(out, &l->table);

    writer_char(out, '\n');
    for (const lesson_code_line *line = l->construction.code; line->text; line++)
        writer_format(out, "  %s\n", lesson_line_text(l, line));
    write_steps(out, l->construction.title, &l->construction);
    if (!starts_from_table) write_table(out, &l->table);
}

void lesson_write_construction(writer *out, const lesson *l) {
    if (l->engine == HF_ENGINE_DFA) {
        write_definition(out, l);
        write_table(out, &l->table);
    } else {
        write_derivation(out, l);
    }
}
