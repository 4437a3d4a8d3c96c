/* The library keeps its tables but not how it made them. So each entry is derived again here from
 * the library's earlier entries, as its algorithm does, and must come out as the library's. */
#include "construction.h"

#include "hashing.h"
#include "letters.h"
#include "steps.h"
#include "tables.h"

#include <inttypes.h>

static void add_step(lesson *l, lesson_step step, lesson_line_role role) {
    l->construction.work.of[step.kind]++;
    lesson_add_step(l, &l->construction, step, role);
}

/* ---- The prefix function: the pattern searched in itself ----
 *
 * A border of a word is a proper prefix that also ends it. */

/* A step about P[at], with a copy of the pattern whose first `border` letters end at `end`. */
static lesson_step step_with_border(lesson_step_kind kind, size_t at, size_t border, size_t end) {
    lesson_step step = lesson_step_on(kind, at, at + 1);
    step.shift = lesson_shift_that_aligns(end, border);
    step.matched = border;
    return step;
}

static bool try_to_extend(lesson *l, size_t at, size_t border) {
    lesson_word pattern = l->patterns.at[0];
    bool equal = pattern.digits[at] == pattern.digits[border];

    lesson_step step = step_with_border(LESSON_COMPARE, at, border + equal, at + equal);
    step.verdict = equal ? LESSON_GOOD : LESSON_BAD;
    step.state = border;
    step.next = border + equal;
    step.note = arena_format(
        &l->memory, "q = %zu: %s %s %s", at + 1, lesson_name_letter(l, 'P', pattern, at),
        equal ? "equals" : "differs from", lesson_name_letter(l, 'P', pattern, border));
    step.question = arena_format(&l->memory, "Does P[%zu] equal P[%zu]?", lesson_position(l, at),
                                 lesson_position(l, border));
    step.answer = equal ? "yes" : "no";
    add_step(l, step, equal ? LINE_ADVANCES : LINE_COMPARES);
    return equal;
}

static size_t shorten_border(lesson *l, size_t at, size_t border) {
    size_t shorter = l->prefix.at[border - 1];
    lesson_step step = step_with_border(LESSON_FALL_BACK, at, shorter, at);
    step.row = border - 1;
    step.column = PREFIX_BORDER_COLUMN;
    step.state = border;
    step.next = shorter;
    step.note = arena_format(&l->memory, "q = %zu: fall back from %zu to pi[%zu] = %zu", at + 1,
                             border, border, shorter);
    lesson_ask(
        l, &step,
        arena_format(&l->memory, "To which length does the border of %zu fall back?", border),
        shorter);
    add_step(l, step, LINE_FALLS_BACK);
    return shorter;
}

static void set_prefix(lesson *l, size_t q, size_t border) {
    assert(border == l->prefix.at[q - 1]);
    lesson_word pattern = l->patterns.at[0];
    const char *prefix = lesson_show_word(l, lesson_subword(pattern, 0, q));

    lesson_step step = step_with_border(LESSON_SET, q - 1, border, q);
    step.row = q - 1;
    step.column = PREFIX_BORDER_COLUMN;
    step.state = q;
    step.next = border;
    if (border > 0)
        step.note = arena_format(&l->memory, "pi[%zu] = %zu: %s begins and ends with %s", q, border,
                                 prefix, lesson_show_word(l, lesson_subword(pattern, 0, border)));
    else
        step.note = arena_format(&l->memory, "pi[%zu] = 0: no proper prefix ends %s", q, prefix);
    lesson_ask(l, &step, arena_format(&l->memory, "What is pi[%zu], for %s?", q, prefix), border);
    add_step(l, step, q == 1 ? LINE_STARTS : LINE_SETS);
}

/* The longest border that ends with P[at], given the longest that ends before it. */
static size_t next_border(lesson *l, size_t at, size_t border) {
    while (!try_to_extend(l, at, border)) {
        if (border == 0) return 0;
        border = shorten_border(l, at, border);
    }
    return border + 1;
}

static void build_prefix_function(lesson *l) {
    l->construction.title = "Building the prefix function";
    size_t border = 0;
    for (size_t at = 0; at < l->patterns.at[0].length; at++) {
        if (at > 0) border = next_border(l, at, border);
        set_prefix(l, at + 1, border);
    }
}

/* ---- The trie's links ---- */

enum { ROOT = 0 };

static hf_node node_at(const lesson *l, size_t index) {
    hf_node node;
    hf_explain_node(l->matcher, index, &node);
    return node;
}

/* ROOT if there is none. */
static size_t child_on(const lesson *l, size_t index, uint8_t digit) {
    hf_node node = node_at(l, index);
    for (size_t child = node.first_child; child < node.first_child + node.children; child++)
        if (node_at(l, child).byte == digit) return child;
    return ROOT;
}

/* As in "5 (she)". */
static const char *name_node(lesson *l, size_t index) {
    size_t cell = (1 + index) * l->table.columns + TRIE_LETTERS_COLUMN;
    return arena_format(&l->memory, "%zu (%s)", index,
                        index == ROOT ? "the root" : l->table.cells.at[cell]);
}

/* A step in the search for the links of `node`, which follows or makes a link of `from`. */
static lesson_step step_on_link(const lesson *l, lesson_step_kind kind, size_t node, size_t from,
                                size_t column) {
    lesson_step step = lesson_step_on(kind, 0, 0);
    step.pattern = lesson_pattern_through(l, node);
    step.node = node;
    step.row = step.state = from;
    step.column = column;
    step.next = column == TRIE_OUTPUT_COLUMN ? node_at(l, from).output : node_at(l, from).failure;
    return step;
}

/* Follows failure links from the parent, to a node with a child on the same letter or to the root.
 */
static size_t seek_suffix(lesson *l, size_t node, size_t parent) {
    uint8_t digit = node_at(l, node).byte;
    lesson_step step = step_on_link(l, LESSON_FALL_BACK, node, parent, TRIE_FAILURE_COLUMN);
    step.note = arena_format(&l->memory, "node %s: its parent %s fails to %s", name_node(l, node),
                             name_node(l, parent), name_node(l, step.next));
    add_step(l, step, LINE_ADVANCES);

    while (step.next != ROOT && child_on(l, step.next, digit) == ROOT) {
        step = step_on_link(l, LESSON_FALL_BACK, node, step.next, TRIE_FAILURE_COLUMN);
        step.verdict = LESSON_BAD;
        step.note = arena_format(&l->memory, "node %s: %s has no child on %s, and fails to %s",
                                 name_node(l, node), name_node(l, step.state),
                                 l->letters[digit].shown, name_node(l, step.next));
        lesson_ask(l, &step,
                   arena_format(&l->memory, "%s has no child on %s. Which node is tried next?",
                                name_node(l, step.state), l->letters[digit].shown),
                   step.next);
        add_step(l, step, LINE_FALLS_BACK);
    }
    return step.next;
}

static void set_failure(lesson *l, size_t node, size_t parent) {
    lesson_step step = step_on_link(l, LESSON_SET, node, node, TRIE_FAILURE_COLUMN);
    const char *reason = "one letter has only the empty proper suffix";
    if (parent != ROOT) {
        uint8_t digit = node_at(l, node).byte;
        size_t suffix = seek_suffix(l, node, parent);
        assert(child_on(l, suffix, digit) == step.next);
        reason = arena_format(&l->memory, "%s has %s child on %s", name_node(l, suffix),
                              step.next == ROOT ? "no" : "that", l->letters[digit].shown);
    }

    step.note = arena_format(&l->memory, "node %s: failure link to %s, as %s", name_node(l, node),
                             name_node(l, step.next), reason);
    lesson_ask(l, &step,
               arena_format(&l->memory, "To which node does %s fail?", name_node(l, node)),
               step.next);
    add_step(l, step, parent == ROOT ? LINE_STARTS : LINE_SETS);
}

static void set_output(lesson *l, size_t node) {
    lesson_step step = step_on_link(l, LESSON_SET, node, node, TRIE_OUTPUT_COLUMN);
    if (step.next == ROOT) return;

    size_t failure = node_at(l, node).failure;
    assert(step.next == (l->nodes.at[failure].accepts ? failure : node_at(l, failure).output));
    step.verdict = LESSON_GOOD;
    step.note = arena_format(&l->memory, "node %s: output link to %s, as %s %s", name_node(l, node),
                             name_node(l, step.next), name_node(l, failure),
                             step.next == failure ? "spells a pattern" : "has that output link");
    lesson_ask(l, &step,
               arena_format(&l->memory, "To which node does the output link of %s lead?",
                            name_node(l, node)),
               step.next);
    add_step(l, step, LINE_OF_OUTPUT_LINKS);
}

/* Nodes are numbered breadth first, so the links of all shorter words are known in time. */
static void build_links(lesson *l) {
    l->construction.title = "Building the links";
    for (size_t parent = 0; parent < l->nodes.count; parent++) {
        hf_node node = node_at(l, parent);
        for (size_t child = node.first_child; child < node.first_child + node.children; child++) {
            set_failure(l, child, parent);
            set_output(l, child);
        }
    }
}

/* ---- The pattern's hash ---- */

static void hash_pattern(lesson *l) {
    l->construction.title = "Hashing the pattern by Horner's rule";
    lesson_word pattern = l->patterns.at[0];
    l->hash.high = 1 % l->hash.modulus;

    for (size_t at = 0; at < pattern.length; at++) {
        if (at > 0) l->hash.high = l->hash.high * l->hash.radix % l->hash.modulus;
        const char *letter = lesson_name_letter(l, 'P', pattern, at);
        const char *sum = lesson_append_digit(l, &l->hash.pattern, pattern.digits[at]);

        lesson_step step = lesson_step_on(LESSON_HORNER, at, at + 1);
        step.shift = 0;
        step.row = pattern.digits[at];
        step.column = DIGITS_DIGIT_COLUMN;
        step.note = arena_format(&l->memory, "%s: %s", letter, sum);
        if (at + 1 == pattern.length)
            ARENA_ADD(&l->memory, step.working,
                      arena_format(&l->memory,
                                   "a window's first digit weighs %" PRIu64 "^%zu mod %" PRIu64
                                   " = %" PRIu64,
                                   l->hash.radix, at, l->hash.modulus, l->hash.high));
        lesson_ask(l, &step, arena_format(&l->memory, "What is the hash after %s?", letter),
                   l->hash.pattern);
        add_step(l, step, LINE_ADVANCES);
    }
}

void lesson_add_construction(lesson *l) {
    l->construction.code = lesson_code_of_construction(l);
    if (l->engine == HF_ENGINE_KMP) build_prefix_function(l);
    if (l->engine == HF_ENGINE_AHO_CORASICK) build_links(l);
    if (l->engine == HF_ENGINE_RABIN_KARP) hash_pattern(l);
}
