/* Which engine serves a search. */
#include "approx/approximate.h"
#include "edges.h"
#include "exact/classic.h"
#include "exact/one_pattern.h"
#include "multi/pattern_set.h"

static const engine *refuse(builder *b, const hf_matcher *matcher, const char *reason) {
    hf_set_error(b, HF_ERROR_UNSUPPORTED, HF_NO_PATTERN, "the %s engine %s",
                 hf_engine_name(matcher->options.engine), reason);
    return NULL;
}

/* Whether a letter can match another that is not the same code. */
static bool has_classes(const hf_matcher *matcher) {
    if (matcher->options.units != HF_DNA) return false;
    for (size_t at = 0; at < patterns_total(&matcher->patterns); at++)
        if (dna_is_ambiguous(matcher->patterns.bytes[at])) return true;
    return has_flag(matcher, HF_AMBIGUOUS_TEXT);
}

static const engine *choose(builder *b, const hf_matcher *matcher) {
    static const engine *const for_one_pattern[] = {&hf_one_pattern_engine, &hf_naive_engine,
                                                    &hf_dfa_engine, &hf_kmp_engine,
                                                    &hf_rabin_karp_engine};
    hf_engine named = matcher->options.engine;
    if (matcher->patterns.count == 0) return &hf_aho_corasick_engine;
    if (named == HF_ENGINE_MYERS && matcher->options.max_mismatches > 0)
        return refuse(b, matcher, "counts edits, not mismatches");
    if (named == HF_ENGINE_MYERS && errors_allowed(&matcher->options) == 0 &&
        matcher->patterns.longest > HF_MAX_APPROXIMATE_UNITS)
        return refuse(b, matcher, "takes patterns of at most 65536 units");
    if (named == HF_ENGINE_MYERS || named == HF_ENGINE_PIGEONHOLE) return &hf_approximate_engine;
    if (errors_allowed(&matcher->options) > 0)
        return named == HF_ENGINE_AUTO ? &hf_approximate_engine
                                       : refuse(b, matcher, "allows no errors");
    if (has_classes(matcher))
        return named == HF_ENGINE_AUTO ? &hf_approximate_engine
                                       : refuse(b, matcher, "cannot match ambiguous DNA letters");
    if (named == HF_ENGINE_AHO_CORASICK) return &hf_aho_corasick_engine;
    if (matcher->patterns.count == 1) return for_one_pattern[named];
    if (named == HF_ENGINE_AUTO) return &hf_pattern_set_engine;
    return refuse(b, matcher,
                  matcher->both_strands ? "searches for one pattern on one strand"
                                        : "searches for only one pattern");
}

bool hf_plan(builder *b, hf_matcher *matcher) {
    matcher->engine = choose(b, matcher);
    if (!matcher->engine) return false;
    matcher->info.engine = matcher->engine->name;
    matcher->behind = EDGE_REACH;
    matcher->ahead = matcher->patterns.longest + EDGE_REACH;
    matcher->batch_bytes = 16 * KIB;
    return !matcher->engine->compile || matcher->engine->compile(b, matcher);
}
