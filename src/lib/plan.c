/* Which engine serves a search. */
#include "edges.h"
#include "exact/classic.h"
#include "exact/one_pattern.h"

static const engine *refuse(builder *b, const hf_matcher *matcher, const char *reason) {
    hf_set_error(b, HF_ERROR_UNSUPPORTED, HF_NO_PATTERN, "the %s engine %s",
                 hf_engine_name(matcher->options.engine), reason);
    return NULL;
}

static const engine *choose(builder *b, const hf_matcher *matcher) {
    static const engine *const for_one_pattern[] = {&hf_one_pattern_engine, &hf_naive_engine,
                                                    &hf_dfa_engine, &hf_kmp_engine,
                                                    &hf_rabin_karp_engine};
    if (matcher->patterns.count != 1 || errors_allowed(&matcher->options) > 0 ||
        matcher->options.engine > HF_ENGINE_RABIN_KARP)
        return refuse(b, matcher, "searches for one exact pattern");
    return for_one_pattern[matcher->options.engine];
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
