/* All that the library knows about an engine.
 *
 * An engine sees patterns and text after translation: case is folded, DNA letters are codes, and
 * each strand is a pattern of its own. To add one, define an `engine` in a file of its own and give
 * it a row in compile/engines.c.
 */
#ifndef HAYFORK_ENGINE_H
#define HAYFORK_ENGINE_H

#include "matcher.h"
#include "plan_writer.h"

typedef struct scanner scanner;

struct engine {
    const char *name;

    /* NULL if it serves the matcher's options and patterns. Otherwise why not, as the rest of a
     * sentence that begins "the NAME engine". Optional: without it, every search is served. */
    const char *(*refusal)(const hf_matcher *matcher);

    /* Sets the matcher's `tables`, and widens its reach if hits depend on more than themselves.
     * Optional. */
    bool (*compile)(builder *b, hf_matcher *matcher);

    /* Lays out the state of one search and returns it: NULL if the layout only measures. */
    void *(*open)(const hf_matcher *matcher, layout *memory);

    /* Prepares for a new text. What was learnt about earlier texts may be kept. */
    void (*restart)(scanner *s);

    /* Reports, in order, the hits that the scanner's window settles. */
    void (*advance)(scanner *s);

    /* Writes its paragraph of hf_explain_plan. Only the engines that auto chooses have one. */
    void (*describe)(const hf_matcher *matcher, plan_writer *plan);
};

/* The refusal of an engine that only compares bytes for equality. */
static inline const char *refuse_unless_exact(const hf_matcher *matcher) {
    if (errors_allowed(&matcher->options) > 0) return "allows no errors";
    if (matcher->wild) return "cannot match wildcards";
    if (matcher->has_classes) return "cannot match ambiguous DNA letters";
    return NULL;
}

static inline const char *refuse_unless_one_exact_pattern(const hf_matcher *matcher) {
    const char *inexact = refuse_unless_exact(matcher);
    if (inexact) return inexact;
    if (matcher->patterns.count == 1) return NULL;
    if (matcher->both_strands) return "searches for one pattern on one strand";
    return "searches for only one pattern";
}

#endif
