/* From options and patterns to a matcher. */
#include "common/unicode.h"
#include "engines.h"
#include "lib/base/dna.h"
#include "lib/scan/stream.h"
#include "lib/text/translate.h"
#include "patterns.h"

enum { ALL_FLAGS = 2 * HF_CROSS_RECORDS - 1 };

/* The sentence that says what is wrong with the options, or NULL. */
static const char *fault_in(const hf_options *o) {
    bool dna = o->units == HF_DNA;
    if (!hf_engine_name(o->engine) || (unsigned)o->units > HF_DNA ||
        (unsigned)o->report > HF_RECORDS || (unsigned)o->strands > HF_MINUS_ONLY ||
        o->flags > ALL_FLAGS || o->reserved != 0)
        return "an option has a value that this version of the library does not know";
    if (o->max_edits && o->max_mismatches) return "edits and mismatches cannot both be allowed";
    if (o->separator < HF_NO_SEPARATOR || o->separator > UINT8_MAX)
        return "the separator must be a byte, or HF_NO_SEPARATOR";
    if (o->separator >= 0x80 && o->units == HF_UTF8) return "in UTF-8 the separator must be ASCII";
    uint8_t folded = ascii_fold((uint8_t)o->separator);
    if (folded >= 'a' && folded <= 'z' && (dna || o->flags & HF_IGNORE_CASE))
        return "when case is ignored the separator cannot be a letter";
    if (o->separator == '\r' && o->flags & HF_CRLF)
        return "with HF_CRLF the separator cannot be CR";
    if (dna && o->flags & (HF_WHOLE_WORD | HF_CRLF)) return "DNA has no words and no CRLF";
    if (!dna && (o->strands != HF_BOTH_STRANDS || o->flags & HF_AMBIGUOUS_TEXT))
        return "strands and ambiguous text apply only to DNA";
    if (o->report == HF_RECORDS && o->flags & HF_CROSS_RECORDS)
        return "records cannot be reported when hits may cross them";
    return NULL;
}

static bool load_options(builder *b, const hf_options *given, hf_options *options) {
    *options = (hf_options)HF_OPTIONS_INIT;
    if (!given) return true;
    if (given->size < sizeof *options)
        return FAIL(b, HF_ERROR_ARGUMENT, HF_NO_PATTERN, "options must start from HF_OPTIONS_INIT");
    /* A program built against a later header works as long as it leaves the later fields zero. */
    for (size_t at = sizeof *options; at < given->size; at++)
        if (((const uint8_t *)given)[at] != 0)
            return FAIL(b, HF_ERROR_ARGUMENT, HF_NO_PATTERN,
                        "an option is set that this version of the library does not know");
    *options = *given;
    const char *fault = fault_in(options);
    if (fault) return FAIL(b, HF_ERROR_ARGUMENT, HF_NO_PATTERN, "%s", fault);
    if (errors_allowed(options) > HF_MAX_ERRORS)
        return FAIL(b, HF_ERROR_LIMIT, HF_NO_PATTERN, "the limit on errors allowed is %u",
                    HF_MAX_ERRORS);
    return true;
}

static translation translation_for(const hf_options *options) {
    if (options->units == HF_DNA) return TRANSLATE_DNA;
    if (!(options->flags & HF_IGNORE_CASE)) return TRANSLATE_NOTHING;
    return options->units == HF_UTF8 ? TRANSLATE_UNICODE : TRANSLATE_ASCII;
}

static bool describe(builder *b, hf_matcher *matcher) {
    size_t scale = matcher->translation == TRANSLATE_UNICODE ? FOLD_SHRINKAGE : 1;
    matcher->info.isa = matcher->simd->name;
    matcher->info.memory = b->used;
    matcher->info.behind = scale * matcher->behind;
    matcher->info.ahead = scale * matcher->ahead;
    layout stream = {0};
    hf_stream_lay_out(matcher, &stream, true);
    matcher->info.stream_memory = stream.size;
    return hf_within_limit(b, stream.size);
}

hf_matcher *hf_matcher_build(builder *b, const hf_pattern *patterns, size_t count,
                             const hf_options *given) {
    hf_options options;
    if (!load_options(b, given, &options)) return NULL;
    b->limit = options.memory_limit;
    hf_matcher *matcher = ALLOCATE(b, hf_matcher, 1);
    if (!matcher) return NULL;
    bool dna = options.units == HF_DNA;
    matcher->options = options;
    matcher->translation = translation_for(&options);
    matcher->separator = dna && options.separator >= 0 ? DNA_SEPARATOR : options.separator;
    matcher->both_strands = dna && options.strands == HF_BOTH_STRANDS;
    matcher->simd = hf_kernels_choose();
    if (!matcher->simd) {
        hf_set_error(b, HF_ERROR_ARGUMENT, HF_NO_PATTERN,
                     "HAYFORK_ISA must be scalar, sse2, avx2, avx512 or neon");
        return NULL;
    }
    if (!hf_patterns_load(b, matcher, patterns, count)) return NULL;
    matcher->checks_edges =
        matcher->checks_borders || options.flags & (HF_WHOLE_WORD | HF_WHOLE_RECORD | HF_CRLF);
    return hf_plan(b, matcher) && describe(b, matcher) ? matcher : NULL;
}

hf_status hf_compile(const hf_pattern *patterns, size_t count, const hf_options *options,
                     hf_matcher **matcher, hf_error *error) {
    builder b = {.error.pattern = HF_NO_PATTERN};
    hf_matcher *built = NULL;
    if (!matcher || (!patterns && count > 0))
        hf_set_error(&b, HF_ERROR_ARGUMENT, HF_NO_PATTERN, "a required pointer is NULL");
    else
        built = hf_matcher_build(&b, patterns, count, options);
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
