#include "options.h"

#include "common/unicode.h"
#include "lib/base/sized.h"

enum { ALL_FLAGS = 2 * HF_CROSS_RECORDS - 1 };

static const size_t field_ends[] = {
    END_OF_FIELD(hf_options, size),           END_OF_FIELD(hf_options, max_edits),
    END_OF_FIELD(hf_options, max_mismatches), END_OF_FIELD(hf_options, engine),
    END_OF_FIELD(hf_options, units),          END_OF_FIELD(hf_options, report),
    END_OF_FIELD(hf_options, strands),        END_OF_FIELD(hf_options, flags),
    END_OF_FIELD(hf_options, separator),      END_OF_FIELD(hf_options, reserved),
    END_OF_FIELD(hf_options, memory_limit),   END_OF_FIELD(hf_options, exact_start),
    END_OF_FIELD(hf_options, exact_end),      END_OF_FIELD(hf_options, wildcard),
    END_OF_FIELD(hf_options, escape),         END_OF_FIELD(hf_options, threads),
};
_Static_assert(END_OF_FIELD(hf_options, threads) == sizeof(hf_options),
               "a new field of hf_options needs a place in field_ends");

static bool has_unknown_value(const hf_options *o) {
    return !hf_engine_name(o->engine) || (unsigned)o->units > HF_DNA ||
           (unsigned)o->report > HF_RECORDS || (unsigned)o->strands > HF_MINUS_ONLY ||
           o->flags > ALL_FLAGS || o->reserved != 0;
}

/* Translation must leave the separator one byte, and turn no other unit into it. */
static const char *fault_in_separator(const hf_options *o) {
    if (o->separator < HF_NO_SEPARATOR || o->separator > UINT8_MAX)
        return "the separator must be a byte, or HF_NO_SEPARATOR";
    if (o->separator >= 0x80 && o->units == HF_UTF8) return "in UTF-8 the separator must be ASCII";

    uint8_t folded = ascii_fold((uint8_t)o->separator);
    bool ignores_case = o->units == HF_DNA || o->flags & HF_IGNORE_CASE;
    if (folded >= 'a' && folded <= 'z' && ignores_case)
        return "when case is ignored the separator cannot be a letter";

    if (o->separator == '\r' && o->flags & HF_CRLF)
        return "with HF_CRLF the separator cannot be CR";
    return NULL;
}

/* The sentence that says what is wrong with the options, or NULL. */
static const char *fault_in(const hf_options *o) {
    if (has_unknown_value(o))
        return "an option has a value that this version of the library does not know";
    if (o->max_edits && o->max_mismatches) return "edits and mismatches cannot both be allowed";
    if (!FOLDS_UNICODE && o->units == HF_UTF8 && o->flags & HF_IGNORE_CASE)
        return "this build of the library cannot ignore case in UTF-8";

    const char *fault = fault_in_separator(o);
    if (fault) return fault;

    uint32_t unit_limit = o->units == HF_UTF8 ? UTF8_INVALID : UINT8_MAX + 1;
    if (o->wildcard >= unit_limit || o->escape >= unit_limit)
        return "the wildcard and the escape must each be one unit";
    if (o->wildcard != 0 && o->wildcard == o->escape) return "the wildcard cannot be the escape";

    bool dna = o->units == HF_DNA;
    if (dna && o->flags & (HF_WHOLE_WORD | HF_CRLF)) return "DNA has no words and no CRLF";
    if (!dna && (o->strands != HF_BOTH_STRANDS || o->flags & HF_AMBIGUOUS_TEXT))
        return "strands and ambiguous text apply only to DNA";
    if (o->report == HF_RECORDS && o->flags & HF_CROSS_RECORDS)
        return "records cannot be reported when hits may cross them";
    return NULL;
}

bool hf_options_load(builder *b, const hf_options *given, hf_options *options) {
    *options = (hf_options)HF_OPTIONS_INIT;
    if (!given) return true;

    const char *fault = NULL;
    switch (hf_sized_read(options, given, field_ends, COUNT_OF(field_ends))) {
    case SIZED_OK: fault = fault_in(options); break;
    case SIZED_BAD_SIZE: fault = "options must start from HF_OPTIONS_INIT"; break;
    case SIZED_UNKNOWN_FIELD:
        fault = "an option is set that this version of the library does not know";
        break;
    }
    if (fault) return FAIL(b, HF_ERROR_ARGUMENT, HF_NO_PATTERN, "%s", fault);

    /* From here on the struct is this version's, and may be passed on as such. */
    options->size = sizeof *options;

    if (errors_allowed(options) > HF_MAX_ERRORS)
        return FAIL(b, HF_ERROR_LIMIT, HF_NO_PATTERN, "the limit on errors allowed is %u",
                    HF_MAX_ERRORS);
    return true;
}
