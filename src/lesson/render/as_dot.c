/* A lesson's state diagram in DOT, the language of Graphviz. */
#include "formats.h"

#include <string.h>

/* Graphviz keeps heavy edges short and straight. That lines the states up along the patterns. */
enum { FORWARD_WEIGHT = 100, BACKWARD_WEIGHT = 0 };

static void write_label(writer *out, const char *letter) {
    /* The diagram may become SVG, and XML does not allow these two characters. */
    if (strcmp(letter, "\uFFFE") == 0) letter = "U+FFFE";
    if (strcmp(letter, "\uFFFF") == 0) letter = "U+FFFF";

    /* Graphviz reads entities and backslash codes in labels. */
    writer_string(out, "label=\"");
    for (const char *c = letter; *c; c++) {
        if (*c == '&')
            writer_string(out, "&amp;");
        else if (*c == '"' || *c == '\\')
            writer_format(out, "\\%c", *c);
        else
            writer_char(out, *c);
    }
    writer_char(out, '"');
}

static void write_edge(writer *out, const lesson *l, const lesson_edge *edge) {
    bool goes_forward = l->nodes.at[edge->to].column > l->nodes.at[edge->from].column;
    writer_format(out, "  %zu -> %zu [weight=%d, ", edge->from, edge->to,
                  goes_forward ? FORWARD_WEIGHT : BACKWARD_WEIGHT);

    /* A link has no say in where the states are placed. */
    switch (edge->kind) {
    case LESSON_MOVE: write_label(out, edge->label); break;
    case LESSON_FAILURE_LINK: writer_string(out, "constraint=false, style=dashed"); break;
    case LESSON_OUTPUT_LINK: writer_string(out, "constraint=false, style=dotted"); break;
    }
    writer_string(out, "];\n");
}

static void write_legend(writer *out, hf_engine engine) {
    writer_string(out, "  label=\"Edges back to state 0 are left out.");
    if (engine != HF_ENGINE_DFA) writer_string(out, " Dashed: failure links.");
    if (engine == HF_ENGINE_AHO_CORASICK) writer_string(out, " Dotted: output links.");
    writer_string(out, "\";\n");
}

void lesson_write_dot(writer *out, const lesson *l) {
    writer_string(out, "digraph automaton {\n"
                       "  rankdir=LR;\n"
                       "  bgcolor=white;\n"
                       "  node [shape=circle];\n");
    write_legend(out, l->engine);

    writer_string(out, "  start [shape=point];\n"
                       "  start -> 0;\n");
    for (size_t i = 0; i < l->nodes.count; i++)
        writer_format(out, "  %zu%s;\n", i, l->nodes.at[i].accepts ? " [shape=doublecircle]" : "");

    for (size_t i = 0; i < l->edges.count; i++) write_edge(out, l, &l->edges.at[i]);
    writer_string(out, "}\n");
}
