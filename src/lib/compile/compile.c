/* From options and patterns to a matcher. */
#include "engines.h"
#include "lib/base/dna.h"
#include "lib/scan/stream.h"
#include "lib/text/translate.h"
#include "options.h"
#include "patterns.h"

static translation translation_for(const hf_options *options) {
    if (options->units == HF_DNA) return TRANSLATE_DNA;
    if (!(options->flags & HF_IGNORE_CASE)) return TRANSLATE_NOTHING;
    return options->units == HF_UTF8 ? TRANSLATE_UNICODE : TRANSLATE_ASCII;
}

/* Fills in hf_info, whose reach is in the caller's bytes. The memory limit covers one stream too.
 */
static bool fill_info(builder *b, hf_matcher *matcher) {
    size_t scale = matcher->translation == TRANSLATE_UNICODE ? FOLD_SHRINKAGE : 1;
    matcher->info.isa = matcher->simd->name;
    matcher->info.memory = b->used;
    matcher->info.behind = scale * matcher->behind;
    matcher->info.ahead = scale * matcher->ahead;

    layout stream = {0};
    hf_stream_lay_out(matcher, &stream, WITH_BUFFER);
    matcher->info.stream_memory = stream.size;
    return hf_within_limit(b, stream.size);
}

static bool is_ascii(const packed_patterns *patterns) {
    uint8_t all_bits = 0;
    for (size_t at = 0, size = patterns_total(patterns); at < size; at++)
        all_bits |= patterns->bytes[at];
    return all_bits < 0x80;
}

static void apply_options(hf_matcher *matcher, const hf_options *options) {
    bool dna = options->units == HF_DNA;
    matcher->options = *options;
    matcher->translation = translation_for(options);
    matcher->both_strands = dna && options->strands == HF_BOTH_STRANDS;
    matcher->separator = options->separator;
    if (dna && options->separator != HF_NO_SEPARATOR) matcher->separator = DNA_SEPARATOR;
}

hf_matcher *hf_matcher_build(builder *b, const hf_pattern *patterns, size_t count,
                             const hf_options *given) {
    hf_options options;
    if (!hf_options_load(b, given, &options)) return NULL;
    b->limit = options.memory_limit;

    hf_matcher *matcher = ALLOCATE(b, hf_matcher, 1);
    if (!matcher) return NULL;
    apply_options(matcher, &options);

    matcher->simd = hf_kernels_choose();
    if (!matcher->simd) {
        hf_set_error(b, HF_ERROR_ARGUMENT, HF_NO_PATTERN,
                     "HAYFORK_ISA must be scalar, sse2, avx2, avx512 or neon");
        return NULL;
    }

    if (!hf_patterns_load(b, matcher, patterns, count)) return NULL;
    matcher->seeks_only_ascii =
        matcher->translation == TRANSLATE_UNICODE && is_ascii(&matcher->patterns);
    matcher->checks_edges =
        matcher->checks_borders || options.flags & (HF_WHOLE_WORD | HF_WHOLE_RECORD | HF_CRLF);

    if (!hf_plan(b, matcher) || !fill_info(b, matcher)) return NULL;
    return matcher;
}

hf_status hf_compile(const hf_pattern *patterns, size_t count, const hf_options *options,
                     hf_matcher **matcher, hf_error *error) {
    builder b = {.error.pattern = HF_NO_PATTERN};
    hf_matcher *built = NULL;
    if (!matcher || (!patterns && count > 0))
        hf_set_error(&b, HF_ERROR_ARGUMENT, HF_NO_PATTERN, "a required pointer is NULL");
    else
        built = hf_matcher_build(&b, patterns, count, options);

    /* The matcher lies in one of the blocks, and takes them all over. */
    if (built)
        built->blocks = b.blocks;
    else
        hf_release_all(b.blocks);

    if (matcher) *matcher = built;
    if (error) *error = b.error;
    return b.error.status;
}

void hf_matcher_free(hf_matcher *matcher) {
    if (matcher) hf_release_all(matcher->blocks);
}

const hf_info *hf_matcher_info(const hf_matcher *matcher) {
    return matcher ? &matcher->info : NULL;
}
