#include "engines.h"

#include "lib/approx/approximate.h"
#include "lib/exact/classic.h"
#include "lib/exact/one_pattern.h"
#include "lib/multi/kmer_set.h"
#include "lib/multi/pattern_set.h"
#include "lib/multi/record_set.h"
#include "lib/scan/edges.h"
#include "lib/text/sieve.h"

/* Translated text at a time: it is still in the first-level cache when the engine reads it. */
#define BATCH_BYTES (16 * KIB)

/* One row for each value of hf_engine but auto. */
#define NAMED_ENGINES(ROW)                                                                         \
    ROW(HF_ENGINE_NAIVE, hf_naive_engine)                                                          \
    ROW(HF_ENGINE_DFA, hf_dfa_engine)                                                              \
    ROW(HF_ENGINE_KMP, hf_kmp_engine)                                                              \
    ROW(HF_ENGINE_RABIN_KARP, hf_rabin_karp_engine)                                                \
    ROW(HF_ENGINE_AHO_CORASICK, hf_aho_corasick_engine)                                            \
    ROW(HF_ENGINE_PIGEONHOLE, hf_pigeonhole_engine)                                                \
    ROW(HF_ENGINE_MYERS, hf_myers_engine)

/* Auto takes the first of these that does not refuse. The last refuses nothing. */
static const engine *const automatic[] = {&hf_one_pattern_engine, &hf_record_set_engine,
                                          &hf_kmer_set_engine, &hf_pattern_set_engine,
                                          &hf_approximate_engine};

#define AS_ENTRY(value, definition) [value] = &(definition),
static const engine *const named[] = {NAMED_ENGINES(AS_ENTRY)};

/* Two checks make the table cover hf_engine: it has no gap, and the switch below does not compile
 * if a value of the enum has no row. */
#define AS_ENUMERATOR(value, definition) ROW_OF_##value,
enum { ROW_OF_AUTO, NAMED_ENGINES(AS_ENUMERATOR) ROW_COUNT };
_Static_assert(COUNT_OF(named) == ROW_COUNT, "every value of hf_engine needs a row");

#pragma GCC diagnostic error "-Wswitch"
#define AS_CASE(value, definition) case value:

const char *hf_engine_name(hf_engine which) {
    switch (which) {
    case HF_ENGINE_AUTO: return "auto"; NAMED_ENGINES(AS_CASE) return named[which]->name;
    }
    return NULL;
}

static const char *refusal_of(const engine *candidate, const hf_matcher *matcher) {
    return candidate->refusal ? candidate->refusal(matcher) : NULL;
}

static const engine *choose(builder *b, const hf_matcher *matcher) {
    /* The automaton of no keys finds nothing, which is right under any options. */
    if (matcher->patterns.count == 0) return &hf_aho_corasick_engine;

    if (matcher->options.engine == HF_ENGINE_AUTO) {
        size_t first = 0;
        while (first + 1 < COUNT_OF(automatic) && refusal_of(automatic[first], matcher)) first++;
        return automatic[first];
    }

    const engine *wanted = named[matcher->options.engine];
    const char *refusal = refusal_of(wanted, matcher);
    if (!refusal) return wanted;
    hf_set_error(b, HF_ERROR_UNSUPPORTED, HF_NO_PATTERN, "the %s engine %s", wanted->name, refusal);
    return NULL;
}

bool hf_plan(builder *b, hf_matcher *matcher) {
    matcher->engine = choose(b, matcher);
    if (!matcher->engine) return false;

    /* Defaults that suit exact search, and that an engine may change. */
    matcher->info.engine = matcher->engine->name;
    matcher->behind = EDGE_REACH;
    matcher->ahead = matcher->patterns.longest + EDGE_REACH;
    matcher->batch_bytes = BATCH_BYTES;

    if (matcher->engine == &hf_one_pattern_engine && matcher->translation == TRANSLATE_UNICODE)
        matcher->has_sieve =
            hf_sieve_build(matcher->patterns.bytes, matcher->patterns.longest, &matcher->sieve);

    return !matcher->engine->compile || matcher->engine->compile(b, matcher);
}
