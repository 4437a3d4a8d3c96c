/* Puts the choices that auto made into words. */
#include "approx/approximate.h"
#include "approx/lanes.h"
#include "exact/one_pattern.h"
#include "exact/probes.h"
#include "multi/pattern_set.h"
#include "translate.h"

#include <stdarg.h>
#include <stdio.h>

typedef struct {
    char *next;
    size_t room;
} writer;

PRINTF_LIKE(2, 3) static void say(writer *w, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int wanted = vsnprintf(w->next, w->room, format, arguments);
    va_end(arguments);
    size_t written = min_size(wanted > 0 ? (size_t)wanted : 0, w->room - 1);
    *w = (writer){w->next + written, w->room - written};
}

static void describe_probes(writer *w, const hf_matcher *matcher, const uint8_t *text,
                            size_t size) {
    const one_pattern *p = matcher->tables;
    uint8_t sample[3 * PROBES_WORTH_MEASURING / 2];
    probe_set probes = p->default_probes;
    double rate = 0;
    if (size >= PROBES_WORTH_MEASURING) {
        size = hf_translate(matcher, text, PROBES_WORTH_MEASURING, sample, NULL);
        probes = hf_probes_measure(p->kmp.pattern, p->kmp.size, sample, size, &rate);
    }
    say(w, "Probes: vectors compare these bytes of the pattern at every start:");
    for (size_t i = 0; i < probes.count; i++) {
        bool shown = probes.byte[i] > ' ' && probes.byte[i] <= '~';
        say(w, shown ? " '%c' at %u" : " 0x%02x at %u", probes.byte[i], probes.offset[i]);
    }
    if (rate > 0)
        say(w, ".\n  They are the rarest in this text: about 1 start in %.0f should pass.\n",
            1 / rate);
    else
        say(w, ".\n  They are spread evenly; in a text of 16 KiB or more the rarest are chosen.\n");
}

static void describe_one_pattern(writer *w, const hf_matcher *matcher, const uint8_t *text,
                                 size_t size) {
    const one_pattern *p = matcher->tables;
    if (p->grams)
        say(w, "Sampling: the pattern is long, so one %d-byte gram in every %zu bytes is enough.\n",
            GRAM_BYTES, p->grams->stride);
    describe_probes(w, matcher, text, size);
    if (2 * p->period <= p->kmp.size)
        say(w, "The pattern has period %zu, so runs of hits are extended and not verified.\n",
            p->period);
    say(w, "If verifying gets dear, %s takes over for a stretch, which keeps the time linear.\n",
        p->dfa ? "the automaton" : "KMP");
}

static void describe_set(writer *w, const pattern_set *set) {
    for (const tier *t = set->tiers; t < set->tiers + set->tier_count; t++) {
        say(w, "%zu patterns of %zu bytes or more: ", t->count, t->shortest);
        if (t->buckets)
            say(w, "few enough for nibble buckets, on %zu offsets.\n", t->buckets->count);
        else
            say(w, "one %zu-byte gram in every %zu bytes is hashed, at about %.2f cycles a byte.\n",
                t->gram_size, t->stride, t->gram_cost);
    }
    say(w, set->sure.automaton ? "If lookups get dear, Aho-Corasick takes over for a stretch.\n"
                               : "The patterns are short, so each lookup takes bounded time.\n");
}

static void describe_approximate(writer *w, const hf_matcher *matcher) {
    const piece_set *pieces = &((const approximate *)matcher->tables)->pieces;
    const char *scan = matcher->options.max_edits ? "Myers's algorithm" : "a count of mismatches";
    if (pieces->finder)
        say(w,
            "%zu %s are found in one exact pass, and only the text around them is verified.\n"
            "Where that costs more than a full scan, as in repeats, the scan takes over.\n",
            pieces->count, pieces->seeds ? "variants of pieces with one error" : "pieces");
    if (pieces->uncovered_count > 0)
        say(w, "%zu patterns have pieces too short to filter by, so each gets a full scan.\n",
            pieces->uncovered_count);
    say(w, "A full scan is %s, in %zu lanes, at first on up to %zu rows of the pattern.\n", scan,
        matcher->simd->myers_lanes ? matcher->simd->vector_bytes : 1, hf_lanes_first_rows(matcher));
}

hf_status hf_explain_plan(const hf_matcher *matcher, const void *text, size_t size, char *plan,
                          size_t capacity) {
    if (!matcher || !plan || capacity == 0 || (!text && size > 0)) return HF_ERROR_ARGUMENT;
    if (matcher->options.engine != HF_ENGINE_AUTO) return HF_ERROR_UNSUPPORTED;
    writer w = {plan, capacity};
    say(&w, "Engine: %s on %s, with %zu bytes of tables.\n", matcher->info.engine,
        matcher->info.isa, matcher->info.memory);
    if (matcher->translation != TRANSLATE_NOTHING)
        say(&w, "The text is first %s, a batch at a time.\n",
            matcher->translation == TRANSLATE_DNA ? "turned into sets of bases"
                                                  : "folded to one case");
    if (matcher->engine == &hf_one_pattern_engine) describe_one_pattern(&w, matcher, text, size);
    if (matcher->engine == &hf_pattern_set_engine) describe_set(&w, matcher->tables);
    if (matcher->engine == &hf_approximate_engine) describe_approximate(&w, matcher);
    return HF_OK;
}
