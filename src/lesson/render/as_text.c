/* A lesson, and the automaton's construction, as plain text. */
#include "formats.h"
#include "lesson/letters.h"

#include <string.h>
#include <utf8proc.h>

enum { SPACES_BETWEEN_COLUMNS = 2 };

/* In columns of a terminal, where a Chinese letter takes two and an accent none. */
static size_t width_of(const char *text) {
    size_t size = strlen(text), width = 0;
    for (size_t at = 0; at < size;) {
        utf8_unit unit = utf8_decode((const uint8_t *)text + at, size - at);
        width += (size_t)utf8proc_charwidth((utf8proc_int32_t)unit.code);
        at += unit.size;
    }
    return width;
}

/* Cells are aligned to the right. */
static void write_table(writer *out, const lesson_table *table) {
    size_t widths[1 + LESSON_MOST_LETTERS] = {0}; /* the automaton's is the widest table */
    assert(table->columns > 0 && table->columns <= COUNT_OF(widths));
    for (size_t i = 0; i < table->cells.count; i++) {
        size_t column = i % table->columns;
        widths[column] = max_size(widths[column], width_of(table->cells.at[i]));
    }

    writer_format(out, "\n%s\n", table->title);
    for (size_t i = 0; i < table->cells.count; i++) {
        size_t column = i % table->columns;
        const char *cell = table->cells.at[i];
        size_t spaces = SPACES_BETWEEN_COLUMNS + widths[column] - width_of(cell);
        writer_format(out, "%*s%s", (int)spaces, "", cell);
        if (column + 1 == table->columns) writer_char(out, '\n');
    }
}

static void write_lines(writer *out, const lesson_strings *lines) {
    for (size_t i = 0; i < lines->count; i++) writer_format(out, "%s\n", lines->at[i]);
}

void lesson_write_text(writer *out, const lesson *l) {
    writer_format(out, "Engine: %s\n", hf_engine_name(l->engine));
    write_lines(out, &l->facts);
    if (l->table.columns > 0) write_table(out, &l->table);
    if (!l->has_text) return;

    writer_string(out, "\nSteps\n");
    for (size_t i = 0; i < l->steps.count; i++) writer_format(out, "  %s\n", l->steps.at[i].note);
    writer_char(out, '\n');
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

void lesson_write_construction(writer *out, const lesson *l) {
    assert(l->engine == HF_ENGINE_DFA);
    writer_string(out,
                  "δ(q, x) is the length k of the longest prefix that ends the first q letters "
                  "followed by x.\n");
    for (size_t state = 0; state < l->nodes.count; state++)
        for (size_t digit = 0; digit < l->alphabet_size; digit++) write_entry(out, l, state, digit);
    write_table(out, &l->table);
}
