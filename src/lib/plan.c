/* Which engine serves a search. */
#include "edges.h"
#include "exact/classic.h"
#include "exact/one_pattern.h"
#include "multi/pattern_set.h"

static const engine *refuse(builder *b, const hf_matcher *matcher, const char *reason) {
    hf_set_error(b, HF_ERROR_UNSUPPORTED, HF_NO_PATTERN, "the %s engine %s",
                 hf_engine_name(matcher->options.engine), reason);
    return NULL;
}

static const engine *choose(builder *b, const hf_matcher *matcher) {
    static const engine *const for_one_pattern[] = {&hf_one_pattern_engine, &hf_naive_engine,
                                                    &hf_dfa_engine, &hf_kmp_engine,
                                                    &hf_rabin_karp_engine};
    hf_engine named = matcher->options.engine;
    size_t count = matcher->patterns.count;
    if (errors_allowed(&matcher->options) > 0 || named > HF_ENGINE_AHO_CORASICK)
        return refuse(b, matcher, "searches only for exact patterns");
    if (count == 0 || named == HF_ENGINE_AHO_CORASICK) return &hf_aho_corasick_engine;
    if (count == 1) return for_one_pattern[named];
    if (named == HF_ENGINE_AUTO) return &hf_pattern_set_engine;
    return refuse(b, matcher, "searches for only one pattern");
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
