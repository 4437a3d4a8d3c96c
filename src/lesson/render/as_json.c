/* A lesson as one JSON object. Programs read it, the page among them, so keys may only be added. */
#include "formats.h"
#include "json.h"
#include "lesson/distances.h"
#include "lesson/pseudocode.h"
#include "lesson/work.h"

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

static const char *const step_kinds[LESSON_STEP_KINDS] = {
    [LESSON_COMPARE] = "compare", [LESSON_MOVE_ON] = "move",  [LESSON_FALL_BACK] = "fall-back",
    [LESSON_HASH] = "hash",       [LESSON_PIECE] = "piece",   [LESSON_WINDOW] = "window",
    [LESSON_COLUMN] = "column",   [LESSON_OUTPUT] = "output", [LESSON_SET] = "set",
    [LESSON_HORNER] = "horner",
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
    json_string(out, "engine", l->comparison.count > 0 ? "all" : hf_engine_name(l->engine));
    json_number(out, "origin", l->origin);
    json_number(out, "k", max_size(l->max_edits, l->max_mismatches));
    json_string(out, "errors",
                l->max_edits > 0        ? "edits"
                : l->max_mismatches > 0 ? "mismatches"
                                        : "none");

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

    if (l->engine == HF_ENGINE_RABIN_KARP) {
        json_begin_object(out, "hash");
        json_number(out, "radix", l->hash.radix);
        json_number(out, "modulus", l->hash.modulus);
        json_number(out, "high", l->hash.high);
        json_number(out, "pattern", l->hash.pattern);
        json_end_object(out);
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

/* ---- Steps ---- */

static void write_place(writer *out, const char *key, size_t place) {
    if (place == LESSON_NOWHERE)
        json_signed(out, key, -1);
    else
        json_number(out, key, place);
}

static void write_column(writer *out, const lesson *l, const lesson_step *step) {
    json_begin_array(out, "cells");
    for (size_t row = 0; row <= l->patterns.at[step->pattern].length; row++)
        json_number(out, NULL, step->distances[row]);
    json_end_array(out);

    lesson_bit_vectors bits = lesson_bits_of(l, step);
    json_begin_object(out, "bits");
    json_string(out, "equal", bits.equal);
    json_string(out, "plus", bits.plus);
    json_string(out, "minus", bits.minus);
    json_end_object(out);
}

/* Most steps have few of these, so a key is left out where it would say nothing. */
static void write_details(writer *out, const lesson *l, const lesson_step *step) {
    if (step->hits.count > 0) write_numbers(out, "hits", step->hits.at, step->hits.count);
    if (step->remark) json_string(out, "remark", step->remark);
    if (step->is_spurious) json_bool(out, "spurious", true);
    if (step->node != LESSON_NOWHERE) json_number(out, "node", step->node);
    if (step->distances) write_column(out, l, step);
    if (step->working.count > 0)
        write_strings(out, "working", step->working.at, step->working.count);
    if (step->question) {
        json_begin_object(out, "answer");
        json_string(out, "question", step->question);
        json_string(out, "value", step->answer);
        json_end_object(out);
    }
}

static bool shows_work(const lesson *l, const lesson_run *run, size_t kind) {
    if (run == &l->construction) return run->work.of[kind] > 0;
    return l->comparison.count == 0 && lesson_shows_work(l->engine, &run->work, kind);
}

static void write_step(writer *out, const lesson *l, const lesson_run *run,
                       const lesson_step *step) {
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
    json_string(out, "kind", step_kinds[step->kind]);
    json_number(out, "line", step->line);
    json_number(out, "matched", step->matched);

    json_begin_array(out, "work");
    for (size_t kind = 0; kind < LESSON_WORK_KINDS; kind++)
        if (shows_work(l, run, kind)) json_number(out, NULL, step->work.of[kind]);
    json_end_array(out);

    write_details(out, l, step);
    json_end_object(out);
}

static void write_code(writer *out, const lesson *l, const lesson_run *run) {
    json_begin_array(out, "code");
    for (const lesson_code_line *line = run->code; line && line->text; line++)
        json_string(out, NULL, lesson_line_text(l, line));
    json_end_array(out);
}

static void write_steps(writer *out, const lesson *l, const lesson_run *run) {
    json_begin_array(out, "work_names");
    for (size_t kind = 0; kind < LESSON_WORK_KINDS; kind++)
        if (shows_work(l, run, kind)) json_string(out, NULL, lesson_work_name(kind));
    json_end_array(out);

    json_begin_array(out, "steps");
    for (size_t i = 0; i < run->steps.count; i++) write_step(out, l, run, &run->steps.at[i]);
    json_end_array(out);
}

static void write_construction(writer *out, const lesson *l) {
    json_begin_object(out, "construction");
    json_string(out, "title", l->construction.title);
    write_code(out, l, &l->construction);
    write_steps(out, l, &l->construction);
    json_end_object(out);
}

/* ---- What it finds in the text ---- */

static void write_alignment(writer *out, const hf_hit *hit, const lesson_alignment *alignment) {
    json_string(out, "cigar", alignment->cigar);
    json_string(out, "ops", alignment->operations);

    json_begin_array(out, "path");
    lesson_cell cell = {.end = (size_t)hit->start};
    for (const char *operation = alignment->operations;; operation++) {
        write_numbers(out, NULL, (const size_t[]){cell.row, cell.end}, 2);
        if (!*operation) break;
        cell = lesson_cell_after(cell, *operation);
    }
    json_end_array(out);
}

static void write_hit(writer *out, const lesson *l, size_t index) {
    const hf_hit *hit = &l->hits.at[index];
    json_begin_object(out, NULL);
    json_number(out, "start", hit->start);
    json_number(out, "end", hit->end);
    json_number(out, "pattern", hit->pattern);
    json_number(out, "distance", hit->distance);
    if (l->alignments) write_alignment(out, hit, &l->alignments[index]);
    json_end_object(out);
}

static void write_trace(writer *out, const lesson *l) {
    write_word(out, "text", l, l->text);
    bool moves = l->engine == HF_ENGINE_DFA || l->engine == HF_ENGINE_AHO_CORASICK;
    if (moves && l->comparison.count == 0)
        write_numbers(out, "states", l->states.at, l->states.count);

    json_begin_array(out, "shifts");
    for (size_t i = 0; i < l->hits.count; i++) json_number(out, NULL, l->hits.at[i].start);
    json_end_array(out);

    json_begin_array(out, "hits");
    for (size_t i = 0; i < l->hits.count; i++) write_hit(out, l, i);
    json_end_array(out);

    write_steps(out, l, &l->search);
    json_number(out, "steps_omitted", l->search.steps_omitted);
    write_strings(out, "summary", l->summary.at, l->summary.count);
}

/* ---- The engines side by side ---- */

static void write_contender(writer *out, const lesson_contender *c) {
    json_begin_object(out, NULL);
    json_string(out, "engine", hf_engine_name(c->engine));
    json_string(out, "refusal", c->refusal ? c->refusal : "");
    json_number(out, "hits", c->hits);
    json_number(out, "total", lesson_total_work(&c->work));

    json_begin_array(out, "work");
    for (size_t kind = 0; kind < LESSON_WORK_KINDS && !c->refusal; kind++) {
        if (c->work.of[kind] == 0) continue;
        json_begin_object(out, NULL);
        json_string(out, "name", lesson_work_name(kind));
        json_number(out, "count", c->work.of[kind]);
        json_end_object(out);
    }
    json_end_array(out);
    json_end_object(out);
}

static void write_comparison(writer *out, const lesson *l) {
    json_begin_array(out, "comparison");
    for (size_t i = 0; i < l->comparison.count; i++) write_contender(out, &l->comparison.at[i]);
    json_end_array(out);
}

void lesson_write_json(writer *out, const lesson *l) {
    assert(out->size == 0);
    json_begin_object(out, NULL);
    write_search(out, l);
    write_tables(out, l);
    write_diagram(out, l);
    write_code(out, l, &l->search);
    if (l->construction.title) write_construction(out, l);
    if (l->has_text) write_trace(out, l);
    if (l->comparison.count > 0) write_comparison(out, l);
    json_end_object(out);
    writer_char(out, '\n');
}
