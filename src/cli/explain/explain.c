#include "explain.h"

#include "cli/base/console.h"
#include "graphviz.h"
#include "lesson/lesson.h"
#include "lesson/render/render.h"
#include "sample.h"

enum { PLAN_BYTES = 4096 };

static void print_plan(const options *o, const query *q, slice text) {
    if (o->one_based) die("--explain=plan gives offsets from 0; leave out --one-based");
    if (o->named_engine == ALL_ENGINES)
        die("--explain=plan is about the auto engine; leave out --engine");

    char plan[PLAN_BYTES];
    if (hf_explain_plan(q->matcher, text.data, text.size, plan, sizeof plan) != HF_OK)
        die("--explain=plan is about the auto engine; leave out --engine");
    console_write(slice_of(plan));
}

/* ---- From the flags to a lesson ---- */

/* To a lesson, zero means the default. */
static uint32_t hash_parameter(size_t given) {
    if (given == UNSET) return 0;
    if (given < 1 || given > UINT32_MAX)
        die("--radix and --modulus must be from 1 to %u", UINT32_MAX);
    return (uint32_t)given;
}

/* A lesson shows every hit of one plain search, in a layout of its own. */
static void refuse_other_flags(const options *o, const query *q) {
    bool folds_case = o->ignore_case || (q->rules.flags & HF_IGNORE_CASE); /* as -S may */
    if (folds_case || o->whole_word || o->whole_line || o->sequences || o->invert || o->best)
        die("--explain traces plain letters; only --explain=plan takes -i, -S, -w, -x, -v, --best, "
            "--dna and --seq");
    if (q->rules.wildcard != 0 || o->exact_start > 0 || o->exact_end > 0)
        die("--explain traces plain letters; only --explain=plan takes --exact-start, "
            "--exact-end, --wildcard and the ?? of --hex");
    if (o->max_count != UNSET) die("--explain traces the whole text, so it does not take -m");

    bool shapes_lines = o->only_matching || o->line_numbers || o->byte_offsets || o->has_context;
    if (o->output != OUTPUT_LINES || shapes_lines)
        die("--explain=FORMAT chooses the output, so it does not take flags such as -c, -l, -n, "
            "-o, -q, -C, --hits and --json");
}

static lesson_config configure(const options *o, const query *q, slice text) {
    return (lesson_config){
        .patterns = q->patterns.searched.at,
        .pattern_count = q->patterns.searched.count,
        .text = {.data = text.data, .size = text.size},
        .alphabet = {.data = o->alphabet, .size = o->alphabet ? strlen(o->alphabet) : 0},
        .units = q->rules.units,
        .engine = q->rules.engine,
        .max_edits = q->rules.max_edits,
        .max_mismatches = q->rules.max_mismatches,
        .all_ends = o->all_ends,
        .no_overlap = o->no_overlap,
        .has_lines = !(q->rules.flags & HF_CROSS_RECORDS),
        .line_end = o->line_end,
        .lines_lose_their_cr = (q->rules.flags & HF_CRLF) != 0,
        .one_based = o->one_based,
        .compare_engines = o->named_engine == ALL_ENGINES,
        .radix = hash_parameter(o->radix),
        .modulus = hash_parameter(o->modulus),
    };
}

static lesson_format format_of(const options *o) {
    switch (o->explain) {
    case EXPLAIN_CONSTRUCTION: return LESSON_AS_CONSTRUCTION;
    case EXPLAIN_DOT:
    case EXPLAIN_SVG: return LESSON_AS_DOT;
    case EXPLAIN_JSON: return LESSON_AS_JSON;
    case EXPLAIN_HTML: return LESSON_AS_HTML;
    default: return LESSON_AS_TEXT;
    }
}

/* ---- And back ---- */

/* The lesson's own messages cannot name flags. */
static _Noreturn void refuse(const query *q, const lesson_error *error) {
    switch (error->status) {
    case LESSON_NO_MEMORY: die_out_of_memory();
    case LESSON_REFUSED: query_refuse(q, &error->refusal);
    case LESSON_NO_PATTERN: die("--explain needs a pattern");
    case LESSON_TOO_MANY_LETTERS:
        die("--explain shows at most %d different letters", LESSON_MOST_LETTERS);
    case LESSON_PATTERNS_TOO_LONG:
        die("--explain shows at most %d letters of patterns", LESSON_MOST_PATTERN_LETTERS);
    case LESSON_TEXT_TOO_LONG:
        die("--explain shows at most %d letters of text", LESSON_MOST_TEXT_LETTERS);
    case LESSON_NOT_IN_ALPHABET:
        die("the pattern has the letter '%s', which is not in --alphabet", error->letter.shown);
    case LESSON_NO_HASH: die("--modulus and --radix need --engine rabin-karp");
    case LESSON_NO_TEXT: die("--engine all needs a text: give --haystack or a file");
    default: die("%s", error->message);
    }
}

static void print_lesson(const options *o, const query *q, slice text) {
    lesson_config config = configure(o, q, text);
    lesson_error error;
    lesson *l;
    if (lesson_build(&config, &l, &error) != LESSON_OK) refuse(q, &error);

    char *rendered;
    lesson_status status = lesson_render(l, format_of(o), &rendered, &error);
    lesson_free(l);
    if (status != LESSON_OK) refuse(q, &error);

    if (o->explain == EXPLAIN_SVG)
        print_as_svg(slice_of(rendered));
    else
        console_write(slice_of(rendered));
    free(rendered);
}

int run_explain(const options *o, const query *q) {
    if (o->explain != EXPLAIN_PLAN) refuse_other_flags(o, q);

    loaded_text sample = {0};
    slice text = read_sample(o, q, &sample);
    if (o->explain == EXPLAIN_PLAN)
        print_plan(o, q, text);
    else
        print_lesson(o, q, text);
    free(sample.data);
    return EXIT_FOUND;
}
