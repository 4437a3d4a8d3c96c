/* A lesson as one JSON object. Programs read it, the page among them, so keys may only be added. */
#include "formats.h"
#include "json.h"

#include <assert.h>

static const char *const edge_kinds[] = {
    [LESSON_MOVE] = "move",
    [LESSON_FAILURE_LINK] = "failure",
    [LESSON_OUTPUT_LINK] = "output",
};

static const char *const verdicts[] = {
    [LESSON_NEUTRAL] = "",
    [LESSON_GOOD] = "good",
    [LESSON_BAD] = "bad",
};

static void write_strings(writer *out, const char *key, const char *const *strings, size_t count) {
    json_begin_array(out, key);
    for (size_t i = 0; i < count; i++) json_string(out, NULL, strings[i]);
    json_end_array(out);
}

static void write_numbers(writer *out, const char *key, const size_t *numbers, size_t count) {
    json_begin_array(out, key);
    for (size_t i = 0; i < count; i++) json_number(out, NULL, numbers[i]);
    json_end_array(out);
}

/* ---- The search. Letters are given as they are, not as they are shown. ---- */

static void write_letter(writer *out, const lesson *l, size_t digit) {
    json_bytes(out, NULL, l->letters[digit].bytes, l->letters[digit].size);
}

static void write_word(writer *out, const char *key, const lesson *l, lesson_word word) {
    json_begin_array(out, key);
    for (size_t at = 0; at < word.length; at++) write_letter(out, l, word.digits[at]);
    json_end_array(out);
}

static void write_search(writer *out, const lesson *l) {
    json_string(out, "engine", hf_engine_name(l->engine));

    json_begin_array(out, "alphabet");
    for (size_t digit = 0; digit < l->alphabet_size; digit++) write_letter(out, l, digit);
    json_end_array(out);

    json_begin_array(out, "patterns");
    for (size_t i = 0; i < l->patterns.count; i++) write_word(out, NULL, l, l->patterns.at[i]);
    json_end_array(out);
}

/* ---- What the engine prepares ---- */

static void write_tables(writer *out, const lesson *l) {
    write_strings(out, "facts", l->facts.at, l->facts.count);
    if (l->prefix.count > 0) write_numbers(out, "prefix", l->prefix.at, l->prefix.count);
    if (l->delta.count > 0) {
        json_begin_array(out, "delta");
        for (size_t at = 0; at < l->delta.count; at += l->alphabet_size)
            write_numbers(out, NULL, l->delta.at + at, l->alphabet_size);
        json_end_array(out);
    }

    const lesson_table *table = &l->table;
    json_string(out, "table_title", table->title);
    json_begin_array(out, "table");
    for (size_t at = 0; at < table->cells.count; at += table->columns) {
        assert(at + table->columns <= table->cells.count);
        write_strings(out, NULL, table->cells.at + at, table->columns);
    }
    json_end_array(out);
}

static void write_node(writer *out, const lesson_node *node) {
    json_begin_object(out, NULL);
    json_number(out, "column", node->column);
    json_number(out, "row", node->row);
    json_bool(out, "accepts", node->accepts);
    json_end_object(out);
}

static void write_edge(writer *out, const lesson_edge *edge) {
    json_begin_object(out, NULL);
    json_number(out, "from", edge->from);
    json_number(out, "to", edge->to);
    json_string(out, "kind", edge_kinds[edge->kind]);
    json_string(out, "label", edge->label);
    json_end_object(out);
}

static void write_diagram(writer *out, const lesson *l) {
    json_begin_array(out, "nodes");
    for (size_t i = 0; i < l->nodes.count; i++) write_node(out, &l->nodes.at[i]);
    json_end_array(out);

    json_begin_array(out, "edges");
    for (size_t i = 0; i < l->edges.count; i++) write_edge(out, &l->edges.at[i]);
    json_end_array(out);
}

/* ---- What it does on the text ---- */

static void write_hit(writer *out, const hf_hit *hit) {
    json_begin_object(out, NULL);
    json_number(out, "start", hit->start);
    json_number(out, "end", hit->end);
    json_number(out, "pattern", hit->pattern);
    json_number(out, "distance", hit->distance);
    json_end_object(out);
}

static void write_place(writer *out, const char *key, size_t place) {
    if (place == LESSON_NOWHERE)
        json_signed(out, key, -1);
    else
        json_number(out, key, place);
}

static void write_step(writer *out, const lesson_step *step) {
    json_begin_object(out, NULL);
    json_string(out, "verdict", verdicts[step->verdict]);
    json_number(out, "pattern", step->pattern);
    json_signed(out, "shift", step->shift);
    json_number(out, "from", step->from);
    json_number(out, "to", step->to);
    write_place(out, "row", step->row);
    write_place(out, "column", step->column);
    write_place(out, "state", step->state);
    write_place(out, "next", step->next);
    json_string(out, "note", step->note);
    json_end_object(out);
}

static void write_trace(writer *out, const lesson *l) {
    write_word(out, "text", l, l->text);
    if (l->engine == HF_ENGINE_DFA || l->engine == HF_ENGINE_AHO_CORASICK)
        write_numbers(out, "states", l->states.at, l->states.count);

    json_begin_array(out, "shifts");
    for (size_t i = 0; i < l->hits.count; i++) json_number(out, NULL, l->hits.at[i].start);
    json_end_array(out);

    json_begin_array(out, "hits");
    for (size_t i = 0; i < l->hits.count; i++) write_hit(out, &l->hits.at[i]);
    json_end_array(out);

    json_begin_array(out, "steps");
    for (size_t i = 0; i < l->steps.count; i++) write_step(out, &l->steps.at[i]);
    json_end_array(out);

    write_strings(out, "summary", l->summary.at, l->summary.count);
}

void lesson_write_json(writer *out, const lesson *l) {
    assert(out->size == 0);
    json_begin_object(out, NULL);
    write_search(out, l);
    write_tables(out, l);
    write_diagram(out, l);
    if (l->has_text) write_trace(out, l);
    json_end_object(out);
    writer_char(out, '\n');
}
