/* Each engine's table and diagram, read from the library. */
#include "lesson.h"

static void add_cell(lesson *l, const char *text) {
    LIST_ADD(l->cells, text);
}

static void add_number(lesson *l, size_t number) {
    add_cell(l, phrase(l, "%zu", number));
}

static void begin_table(lesson *l, const char *title, const char *headers) {
    l->table_title = title;
    for (slice rest = slice_of(headers); rest.size > 0; l->columns++) {
        slice header = take_until(&rest, ',');
        add_cell(l, phrase(l, "%.*s", (int)header.size, header.data));
    }
}

static const char *letter(lesson *l, size_t digit) {
    return spelt(l, &(uint8_t){(uint8_t)digit}, 1);
}

/* Edges back to 0 are left out. */
static void add_edge(lesson *l, size_t from, size_t to, const char *label, const char *kind) {
    if (to == 0) return;
    LIST_ADD(l->edges, (diagram_edge){(long)from, (long)to, label, kind});
}

static void add_automaton(lesson *l) {
    size_t m = l->patterns.at[0].size;
    const char *alphabet = "";
    begin_table(l, "Transition function", "state");
    for (size_t digit = 0; digit < l->alphabet_size; digit++, l->columns++) {
        add_cell(l, letter(l, digit));
        alphabet = phrase(l, "%s%s%s", alphabet, digit ? ", " : "", letter(l, digit));
    }
    LIST_ADD(l->facts,
             phrase(l, "M = (Q, q0, A, Σ, δ) with Q = {0..%zu}, q0 = 0, A = {%zu}, Σ = {%s}.", m, m,
                    alphabet));
    for (size_t state = 0, next; state <= m; state++) {
        add_number(l, state);
        LIST_ADD(l->nodes, (diagram_node){(long)state, 0, state == m});
        for (size_t digit = 0; digit < l->alphabet_size; digit++) {
            hf_explain_move(l->matcher, state, (uint8_t)digit, NULL, NULL, &next);
            add_number(l, next);
            LIST_ADD(l->delta, (long)next);
            add_edge(l, state, next, letter(l, digit), "move");
        }
    }
}

static void add_prefix_function(lesson *l) {
    const buffer *p = &l->patterns.at[0];
    LIST_ADD(l->facts,
             "pi[q] is the length of the longest proper prefix that ends the first q letters.");
    begin_table(l, "Prefix function", "q,prefix,pi[q]");
    LIST_ADD(l->nodes, (diagram_node){0});
    for (size_t q = 1, border; hf_explain_prefix(l->matcher, q, &border) == HF_OK; q++) {
        add_number(l, q);
        add_cell(l, spelt(l, p->data, q));
        add_number(l, border);
        LIST_ADD(l->prefix, (long)border);
        LIST_ADD(l->nodes, (diagram_node){(long)q, 0, q == p->size});
        add_edge(l, q - 1, q, letter(l, p->data[q - 1]), "move");
        add_edge(l, q, border, NULL, "failure");
    }
}

static void add_digits(lesson *l) {
    begin_table(l, "Digits", "letter,digit");
    for (size_t digit = 0; digit < l->letters.count; digit++) {
        add_cell(l, letter(l, digit));
        add_number(l, digit);
    }
}

/* A node shares its first child's row, and each leaf has a row of its own. */
static void place_subtree(lesson *l, size_t index, long column, long *row) {
    hf_node node;
    hf_explain_node(l->matcher, index, &node);
    l->nodes.at[index] = (diagram_node){column, *row, node.pattern != HF_NO_PATTERN};
    *row += node.children == 0;
    for (size_t i = 0; i < node.children; i++)
        place_subtree(l, node.first_child + i, column + 1, row);
}

static void add_trie(lesson *l) {
    const char *paths[MOST_PATTERN_LETTERS + 1] = {""};
    LIST_ADD(l->facts, "A failure link leads to the longest proper suffix in the trie, an output "
                       "link to the longest that is a pattern.");
    begin_table(l, "Trie", "node,letters,failure,output,pattern");
    hf_node node, child;
    for (size_t index = 0; hf_explain_node(l->matcher, index, &node) == HF_OK; index++) {
        for (size_t i = node.first_child; i < node.first_child + node.children; i++) {
            hf_explain_node(l->matcher, i, &child);
            paths[i] = phrase(l, "%s%s", paths[index], letter(l, child.byte));
            add_edge(l, index, i, letter(l, child.byte), "move");
        }
        add_number(l, index);
        add_cell(l, paths[index]);
        add_number(l, node.failure);
        add_cell(l, node.output ? phrase(l, "%zu", node.output) : "-");
        add_cell(l, node.pattern != HF_NO_PATTERN ? paths[index] : "-");
        LIST_ADD(l->nodes, (diagram_node){0});
        add_edge(l, index, node.failure, NULL, "failure");
        add_edge(l, index, node.output, NULL, "output");
    }
    place_subtree(l, 0, 0, &(long){0});
}

static void add_pieces(lesson *l) {
    LIST_ADD(l->facts,
             "k errors cannot touch all of k + 1 pieces, so every hit holds one of them exactly.");
    begin_table(l, "Pieces", "pattern,offset,piece");
    hf_piece piece;
    for (size_t i = 0; hf_explain_piece(l->matcher, i, &piece) == HF_OK; i++) {
        const buffer *p = &l->patterns.at[piece.pattern];
        add_cell(l, spelt(l, p->data, p->size));
        add_number(l, piece.from);
        add_cell(l, spelt(l, p->data + piece.from, piece.to - piece.from));
    }
}

void lesson_add_tables(lesson *l) {
    switch (l->engine) {
    case HF_ENGINE_DFA: add_automaton(l); break;
    case HF_ENGINE_KMP: add_prefix_function(l); break;
    case HF_ENGINE_RABIN_KARP: add_digits(l); break;
    case HF_ENGINE_AHO_CORASICK: add_trie(l); break;
    case HF_ENGINE_PIGEONHOLE: add_pieces(l); break;
    case HF_ENGINE_MYERS:
        LIST_ADD(l->facts,
                 "D(e) is the least edit distance from the pattern to a substring that ends at e.");
        break;
    default: LIST_ADD(l->facts, "Every shift is tried, from its first letter until one differs.");
    }
}
