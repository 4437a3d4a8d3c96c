/* A lesson, and the automaton's construction, as plain text. */
#include "common/utf8.h"
#include "lesson.h"

#include <utf8proc.h>

static size_t width_of(const char *text) {
    slice s = slice_of(text);
    size_t width = 0;
    for (size_t at = 0; at < s.size;) {
        utf8_unit unit = utf8_decode(s.data + at, s.size - at);
        width += (size_t)utf8proc_charwidth((utf8proc_int32_t)unit.code);
        at += unit.size;
    }
    return width;
}

static void put_table(buffer *out, const lesson *l) {
    size_t widths[MOST_LETTERS + 1] = {0};
    for (size_t i = 0; i < l->cells.count; i++)
        widths[i % l->columns] = max_size(widths[i % l->columns], width_of(l->cells.at[i]));
    put_format(out, "\n%s\n", l->table_title);
    for (size_t i = 0; i < l->cells.count; i++)
        put_format(out, "%*s%s%s", (int)(2 + widths[i % l->columns] - width_of(l->cells.at[i])), "",
                   l->cells.at[i], (i + 1) % l->columns ? "" : "\n");
}

void put_lesson_text(buffer *out, const lesson *l) {
    put_format(out, "Engine: %s\n", hf_engine_name(l->engine));
    for (size_t i = 0; i < l->facts.count; i++) put_format(out, "%s\n", l->facts.at[i]);
    if (l->columns > 0) put_table(out, l);
    if (!l->has_text) return;
    put_string(out, "\nSteps\n");
    for (size_t i = 0; i < l->frames.count; i++) put_format(out, "  %s\n", l->frames.at[i].note);
    put_byte(out, '\n');
    for (size_t i = 0; i < l->summary.count; i++) put_format(out, "%s\n", l->summary.at[i]);
}

typedef struct {
    buffer *out;
    lesson *l;
} construction;

static void put_attempt(const hf_step *step, void *context) {
    construction *c = context;
    put_format(c->out, "  k = %zu: \"%s\" %s\n", (size_t)step->to,
               spelt(c->l, c->l->patterns.at[0].data, step->to),
               step->value ? "is a suffix" : "is not");
}

void put_construction(buffer *out, lesson *l) {
    const buffer *p = &l->patterns.at[0];
    put_string(out, "δ(q, x) is the length k of the longest prefix that ends the first q letters "
                    "followed by x.\n");
    for (size_t state = 0, next; state <= p->size; state++) {
        for (size_t digit = 0; digit < l->alphabet_size; digit++) {
            const char *letter = spelt(l, &(uint8_t){(uint8_t)digit}, 1);
            put_format(out, "\nState %zu on %s: \"%s%s\"\n", state, letter,
                       spelt(l, p->data, state), letter);
            hf_explain_move(l->matcher, state, (uint8_t)digit, put_attempt, &(construction){out, l},
                            &next);
            put_format(out, "  δ(%zu, %s) = %zu\n", state, letter, next);
        }
    }
    put_table(out, l);
}
