/* Each engine's table and diagram. Every entry is asked of the library, which answers from the
 * structures that it searches with. Throughout, m is the pattern's length. */
#include "tables.h"

#include "letters.h"

static void add_fact(lesson *l, const char *sentence) {
    ARENA_ADD(&l->memory, l->facts, sentence);
}

static void add_cell(lesson *l, const char *text) {
    ARENA_ADD(&l->memory, l->table.cells, text);
}

static void add_number_cell(lesson *l, size_t number) {
    add_cell(l, arena_format(&l->memory, "%zu", number));
}

/* Columns come before all other cells. */
static void add_column(lesson *l, const char *heading) {
    add_cell(l, heading);
    l->table.columns++;
}

static void add_edge(lesson *l, lesson_edge edge) {
    if (edge.to != 0) ARENA_ADD(&l->memory, l->edges, edge);
}

static void add_move(lesson *l, size_t from, size_t to, size_t digit) {
    const char *label = l->letters[digit].shown;
    add_edge(l, (lesson_edge){.from = from, .to = to, .kind = LESSON_MOVE, .label = label});
}

static void add_link(lesson *l, size_t from, size_t to, lesson_edge_kind kind) {
    add_edge(l, (lesson_edge){.from = from, .to = to, .kind = kind, .label = ""});
}

/* The states of the automaton and of KMP, in a line. In state q, the last q letters that were read
 * are the pattern's first q. */
static void add_line_of_states(lesson *l, size_t m) {
    for (size_t q = 0; q <= m; q++)
        ARENA_ADD(&l->memory, l->nodes, (lesson_node){.column = q, .accepts = q == m});
}

/* ---- The automaton: the next state, for every state and letter ---- */

static const char *define_automaton(lesson *l, size_t m) {
    writer out = {.memory = &l->memory};
    writer_format(&out, "M = (Q, q0, A, Σ, δ) with Q = {0..%zu}, q0 = 0, A = {%zu}, Σ = {", m, m);
    for (size_t digit = 0; digit < l->alphabet_size; digit++) {
        if (digit > 0) writer_string(&out, ", ");
        writer_string(&out, l->letters[digit].shown);
    }
    writer_string(&out, "}.");
    return writer_text(&out);
}

static void add_automaton(lesson *l) {
    size_t m = l->patterns.at[0].length;
    add_fact(l, define_automaton(l, m));
    add_line_of_states(l, m);

    l->table.title = "Transition function";
    add_column(l, "state");
    for (size_t digit = 0; digit < l->alphabet_size; digit++)
        add_column(l, l->letters[digit].shown);

    for (size_t state = 0; state <= m; state++) {
        add_number_cell(l, state);
        for (size_t digit = 0; digit < l->alphabet_size; digit++) {
            size_t next;
            hf_explain_move(l->matcher, state, (uint8_t)digit, NULL, NULL, &next);
            add_number_cell(l, next);
            ARENA_ADD(&l->memory, l->delta, next);
            add_move(l, state, next, digit);
        }
    }
}

/* ---- Knuth-Morris-Pratt: one move on and one link back for each state ---- */

static void add_prefix_function(lesson *l) {
    lesson_word pattern = l->patterns.at[0];
    add_fact(l, "pi[q] is the length of the longest proper prefix that ends the first q letters.");
    add_line_of_states(l, pattern.length);

    l->table.title = "Prefix function";
    add_column(l, "q");
    add_column(l, "prefix");
    add_column(l, "pi[q]");

    for (size_t q = 1; q <= pattern.length; q++) {
        size_t border;
        hf_explain_prefix(l->matcher, q, &border);
        assert(border < q);
        ARENA_ADD(&l->memory, l->prefix, border);

        add_number_cell(l, q);
        add_cell(l, lesson_show_word(l, lesson_subword(pattern, 0, q)));
        add_number_cell(l, border);

        add_move(l, q - 1, q, pattern.digits[q - 1]);
        add_link(l, q, border, LESSON_FAILURE_LINK);
    }
}

/* ---- Rabin-Karp: all that it needs is the digit of each letter ---- */

static void add_digits(lesson *l) {
    l->table.title = "Digits";
    add_column(l, "letter");
    add_column(l, "digit");
    for (size_t digit = 0; digit < l->letter_count; digit++) {
        add_cell(l, l->letters[digit].shown);
        add_number_cell(l, digit);
    }
}

/* ---- Aho-Corasick: the patterns' trie, with two links back from each node ---- */

/* A node shares its first child's row, and each leaf has a row of its own. Returns the first row
 * below the subtree. */
static size_t place_subtree(lesson *l, size_t index, size_t column, size_t row) {
    hf_node node;
    hf_explain_node(l->matcher, index, &node);
    l->nodes.at[index].column = column;
    l->nodes.at[index].row = row;
    if (node.children == 0) return row + 1;

    for (size_t i = 0; i < node.children; i++)
        row = place_subtree(l, node.first_child + i, column + 1, row);
    return row;
}

static void add_trie_row(lesson *l, size_t index, const hf_node *node, const char *path) {
    add_number_cell(l, index);
    add_cell(l, path);
    add_number_cell(l, node->failure);
    if (node->output != 0)
        add_number_cell(l, node->output);
    else
        add_cell(l, "-");
    add_cell(l, node->pattern != HF_NO_PATTERN ? path : "-");
}

static void add_trie(lesson *l) {
    add_fact(l, "A failure link leads to the longest proper suffix in the trie, an output link to "
                "the longest that is a pattern.");
    l->table.title = "Trie";
    add_column(l, "node");
    add_column(l, "letters");
    add_column(l, "failure");
    add_column(l, "output");
    add_column(l, "pattern");

    /* The letters that lead to each node. Numbering is breadth first, so a parent comes before its
     * children, and fills in their paths. */
    const char *paths[1 + LESSON_MOST_PATTERN_LETTERS] = {""};
    hf_node node;
    for (size_t index = 0; hf_explain_node(l->matcher, index, &node) == HF_OK; index++) {
        ARENA_ADD(&l->memory, l->nodes, (lesson_node){.accepts = node.pattern != HF_NO_PATTERN});
        add_trie_row(l, index, &node, paths[index]);

        for (size_t i = node.first_child; i < node.first_child + node.children; i++) {
            assert(index < i && i < COUNT_OF(paths));
            hf_node child;
            hf_explain_node(l->matcher, i, &child);
            paths[i] = arena_format(&l->memory, "%s%s", paths[index], l->letters[child.byte].shown);
            add_move(l, index, i, child.byte);
        }
        add_link(l, index, node.failure, LESSON_FAILURE_LINK);
        add_link(l, index, node.output, LESSON_OUTPUT_LINK);
    }

    if (!l->memory.failed) place_subtree(l, 0, 0, 0);
}

size_t lesson_pattern_through(const lesson *l, size_t node) {
    hf_node below;
    hf_explain_node(l->matcher, node, &below);
    while (below.pattern == HF_NO_PATTERN) {
        assert(below.children > 0);
        hf_explain_node(l->matcher, below.first_child, &below);
    }
    return below.pattern;
}

/* ---- Pigeonhole: the pieces that are searched for exactly ---- */

static void add_pieces(lesson *l) {
    add_fact(l,
             "k errors cannot touch all of k + 1 pieces, so every hit holds one of them exactly.");
    l->table.title = "Pieces";
    add_column(l, "pattern");
    add_column(l, l->origin == 0 ? "offset" : "position");
    add_column(l, "piece");

    hf_piece piece;
    for (size_t i = 0; hf_explain_piece(l->matcher, i, &piece) == HF_OK; i++) {
        lesson_word pattern = l->patterns.at[piece.pattern];
        add_cell(l, lesson_show_word(l, pattern));
        add_number_cell(l, lesson_position(l, piece.from));
        add_cell(l, lesson_show_word(l, lesson_subword(pattern, piece.from, piece.to)));
    }
}

void lesson_add_tables(lesson *l) {
    assert(l->engine != HF_ENGINE_AUTO);
    if (l->origin == 1)
        add_fact(l, "Letters are numbered from 1: at shift s, P[1] lies under T[s + 1].");

    /* With no default, the compiler asks for a case when the library gains an engine. */
    switch (l->engine) {
    case HF_ENGINE_AUTO: break;
    case HF_ENGINE_NAIVE:
        add_fact(l, "Every shift is tried, from its first letter until one differs.");
        break;
    case HF_ENGINE_DFA: add_automaton(l); break;
    case HF_ENGINE_KMP: add_prefix_function(l); break;
    case HF_ENGINE_RABIN_KARP: add_digits(l); break;
    case HF_ENGINE_AHO_CORASICK: add_trie(l); break;
    case HF_ENGINE_PIGEONHOLE: add_pieces(l); break;
    case HF_ENGINE_MYERS:
        add_fact(l,
                 "D(e) is the least edit distance from the pattern to a substring that ends at e.");
        break;
    }
}
