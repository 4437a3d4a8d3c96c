/* Builds a lesson in stages: letters become digits (letters.c), the library compiles those, its
 * tables are read (tables.c) and derived again step by step (construction.c), and its search of the
 * text is followed (trace.c, summary.c). */
#include "lesson.h"

#include "construction.h"
#include "letters.h"
#include "pseudocode.h"
#include "summary.h"
#include "tables.h"
#include "trace.h"
#include "work.h"

#include <inttypes.h>
#include <stdlib.h>

/* The largest prime below 2^32, so that spurious hits are rare unless they are asked for. */
#define DEFAULT_MODULUS 4294967291U

static hf_engine choose_engine(const lesson_config *config) {
    if (config->engine != HF_ENGINE_AUTO) return config->engine;
    if (config->max_edits > 0 || config->max_mismatches > 0) return HF_ENGINE_PIGEONHOLE;
    return config->pattern_count > 1 ? HF_ENGINE_AHO_CORASICK : HF_ENGINE_DFA;
}

static lesson_status compile(lesson *l, const lesson_config *config, lesson_error *error) {
    hf_pattern *patterns = arena_allocate(&l->memory, l->patterns.count, sizeof *patterns);
    if (!patterns) return lesson_fail_for_memory(error);
    for (size_t i = 0; i < l->patterns.count; i++) {
        lesson_word word = l->patterns.at[i];
        patterns[i] = (hf_pattern){.data = word.digits, .size = word.length};
    }

    hf_options options = HF_OPTIONS_INIT;
    options.engine = l->engine;
    options.max_edits = config->max_edits;
    options.max_mismatches = config->max_mismatches;
    options.separator = l->line_end;
    if (config->all_ends) options.flags |= HF_ALL_ENDS;
    if (config->no_overlap) options.report = HF_NO_OVERLAP;

    hf_status status =
        hf_compile(patterns, l->patterns.count, &options, &l->matcher, &error->refusal);
    if (status == HF_ERROR_MEMORY) return lesson_fail_for_memory(error);
    if (status != HF_OK) return lesson_fail(error, LESSON_REFUSED, "%s", error->refusal.message);
    return LESSON_OK;
}

static lesson_status choose_hash(lesson *l, const lesson_config *config, lesson_error *error) {
    if (l->engine != HF_ENGINE_RABIN_KARP) {
        if (config->radix == 0 && config->modulus == 0) return LESSON_OK;
        return lesson_fail(error, LESSON_NO_HASH, "only rabin-karp has a radix and a modulus");
    }

    uint32_t radix = config->radix > 0 ? config->radix : (uint32_t)l->alphabet_size;
    uint32_t modulus = config->modulus > 0 ? config->modulus : DEFAULT_MODULUS;
    assert(radix > 0); /* the pattern has a letter, so the library has no reason to refuse */
    hf_explain_set_hash(l->matcher, radix, modulus);
    l->hash.radix = radix;
    l->hash.modulus = modulus;

    ARENA_ADD(&l->memory, l->facts,
              arena_format(&l->memory,
                           "A window is a number in radix %" PRIu32 ", modulo %" PRIu32 ".", radix,
                           modulus));
    return LESSON_OK;
}

/* Takes a zeroed lesson as far as its matcher. */
static lesson_status prepare(lesson *l, const lesson_config *config, lesson_error *error) {
    l->engine = choose_engine(config);
    l->max_edits = config->max_edits;
    l->max_mismatches = config->max_mismatches;
    l->origin = config->one_based ? 1 : 0;
    l->table.title = "";

    lesson_status status = lesson_read_letters(l, config, error);
    if (status == LESSON_OK) status = compile(l, config, error);
    if (status == LESSON_OK) status = choose_hash(l, config, error);
    return status;
}

/* Every hit keeps its step, so with many patterns the limit on steps alone would bound too little.
 */
static lesson_status check_hits(const lesson *l, lesson_error *error) {
    uint64_t hits;
    if (hf_count(l->matcher, l->searched, l->text.length, &hits) != HF_OK)
        return lesson_fail_for_memory(error);
    if (hits <= LESSON_MOST_HITS) return LESSON_OK;
    return lesson_fail(error, LESSON_TOO_MANY_HITS,
                       "a lesson shows at most %d hits, and this search has %" PRIu64,
                       LESSON_MOST_HITS, hits);
}

static lesson_status show_engine(lesson *l, const lesson_config *config, lesson_error *error) {
    lesson_status status = prepare(l, config, error);
    if (status == LESSON_OK) status = check_hits(l, error);
    if (status != LESSON_OK) return status;
    l->search.code = lesson_code_of_search(l);

    /* Steps point into the tables, so those must be whole first. */
    lesson_add_tables(l);
    if (!l->memory.failed) lesson_add_construction(l);
    if (l->has_text && !l->memory.failed) {
        lesson_add_trace(l);
        lesson_add_summary(l);
    }
    return l->memory.failed ? lesson_fail_for_memory(error) : LESSON_OK;
}

/* ---- Comparing the engines ---- */

static lesson_config config_of_engine(const lesson_config *config, hf_engine engine) {
    lesson_config own = *config;
    own.engine = engine;
    if (engine != HF_ENGINE_RABIN_KARP) own.radix = own.modulus = 0;
    return own;
}

/* The engine gets a lesson of its own, so that it takes the steps that it shows when alone. */
static void add_contender(lesson *l, const lesson_config *config) {
    lesson *own = calloc(1, sizeof *own);
    if (!own) {
        l->memory.failed = true;
        return;
    }

    lesson_contender contender = {.engine = config->engine};
    lesson_error error;
    if (prepare(own, config, &error) == LESSON_OK) {
        lesson_count_work(own);
        contender.hits = own->hits.count;
        contender.work = lesson_comparable_work(own);
        if (own->memory.failed) l->memory.failed = true;
    } else if (error.status == LESSON_NO_MEMORY) {
        l->memory.failed = true;
    } else {
        contender.refusal = arena_format(&l->memory, "%s", error.message);
    }
    ARENA_ADD(&l->memory, l->comparison, contender);
    lesson_free(own);
}

static lesson_status compare_engines(lesson *l, const lesson_config *config, lesson_error *error) {
    if (!config->text.data)
        return lesson_fail(error, LESSON_NO_TEXT, "comparing the engines needs a text");

    /* The default engine can do any search that is valid, so it supplies the hits. */
    lesson_config common = config_of_engine(config, HF_ENGINE_AUTO);
    lesson_status status = prepare(l, &common, error);
    if (status != LESSON_OK) return status;
    lesson_count_work(l);

    for (hf_engine engine = HF_ENGINE_NAIVE; hf_engine_name(engine); engine++) {
        lesson_config own = config_of_engine(config, engine);
        add_contender(l, &own);
    }
    lesson_add_summary(l);
    return l->memory.failed ? lesson_fail_for_memory(error) : LESSON_OK;
}

/* ---- The whole ---- */

lesson_status lesson_build(const lesson_config *config, lesson **built, lesson_error *error) {
    assert(config->text.data || config->text.size == 0);
    assert(config->alphabet.data || config->alphabet.size == 0);
    *built = NULL;
    *error = (lesson_error){.status = LESSON_OK};
    if (config->pattern_count == 0 || !config->patterns)
        return lesson_fail(error, LESSON_NO_PATTERN, "a lesson needs a pattern");
    if (config->units != HF_BYTES && config->units != HF_UTF8)
        return lesson_fail(error, LESSON_UNSUPPORTED_UNITS,
                           "a lesson's letters are bytes or UTF-8 characters");

    lesson *l = calloc(1, sizeof *l);
    if (!l) return lesson_fail_for_memory(error);

    lesson_status status =
        config->compare_engines ? compare_engines(l, config, error) : show_engine(l, config, error);
    if (status == LESSON_OK)
        *built = l;
    else
        lesson_free(l);
    return status;
}

void lesson_free(lesson *l) {
    if (!l) return;
    hf_matcher_free(l->matcher);
    arena_free(&l->memory);
    free(l);
}
