/* Three methods, each standing behind the one before it:
 *
 *   sampling   skips most of the text, for a long pattern;
 *   probing    compares a few well-chosen bytes at every start, with vectors;
 *   automaton  takes one step a byte, whatever the text.
 *
 * The first two only propose starts, and verify them under a budget.
 */
#include "one_pattern.h"

#include "lib/scan/report.h"
#include "probes.h"

enum {
    PROBED_SPAN = 8192,      /* starts filtered before their candidates are verified */
    MEASURE_EVERY = 8 << 20, /* bytes, in case the text changes character */
    LARGEST_DFA = 256 << 10, /* bytes */
    CANDIDATE_COST = 10,
    MISSES_TO_JUDGE = 64, /* this many false candidates ... */
    BYTES_PER_MISS = 700  /* ... this close together call for another probe */
};

typedef struct {
    uint64_t next;  /* every start before this offset is decided */
    size_t matched; /* while the automaton runs, it has read this many bytes from `next` */
    budget sampling, probing;

    /* Kept from one text to the next. */
    probe_set probes;
    uint64_t probed, measure_after; /* in bytes probed */
    uint64_t misses, misses_since;
} search_state;

static bool compile(builder *b, hf_matcher *matcher) {
    const uint8_t *pattern = matcher->patterns.bytes;
    size_t m = matcher->patterns.longest;
    one_pattern *p = matcher->tables = ALLOCATE(b, one_pattern, 1);
    if (!p || !hf_kmp_build(b, &p->kmp, pattern, m)) return false;
    p->period = m - p->kmp.prefix[m];
    p->default_probes = hf_probes_spread(pattern, m);
    p->sampling_rules = (budget_rules){1, 4096 + m / 2, 16384 + 4 * m};
    p->probing_rules = (budget_rules){3, 2048 + m / 2, 4096 + 4 * m};
    if (hf_dfa_table_bytes(pattern, m) <= LARGEST_DFA) p->dfa = hf_dfa_build(b, &p->kmp);
    if (m >= SHORTEST_SAMPLED) p->grams = hf_sampler_build(b, pattern, m);
    matcher->info.engine = p->grams ? "auto/sampling" : "auto/probes";
    return b->error.status == HF_OK;
}

static void *open_state(const hf_matcher *matcher, layout *memory) {
    const one_pattern *p = matcher->tables;
    search_state *state = LAY_OUT(memory, search_state, 1);
    if (state) *state = (search_state){.probes = p->default_probes};
    return state;
}

static void restart(scanner *s) {
    const one_pattern *p = s->matcher->tables;
    search_state *state = s->state;
    state->next = state->matched = 0;
    state->sampling = budget_new(&p->sampling_rules);
    state->probing = budget_new(&p->probing_rules);
}

static bool takes_every_occurrence(const scanner *s) {
    return s->report == HF_EVERY_HIT && !s->matcher->checks_edges;
}

/* Reports `count` occurrences, `step` bytes apart. */
static void report_run(scanner *s, size_t start, size_t count, size_t step) {
    size_t m = s->matcher->patterns.longest;
    if (!s->on_hits && takes_every_occurrence(s)) {
        size_t room = minus(position_of(s, s->ceiling), start);
        s->total += room >= count * step ? count : divide_up(room, step);
        return;
    }
    if (count > 1 && takes_every_occurrence(s) && s->original.count == 0 &&
        is_wanted(s, start + (count - 1) * step)) {
        hf_scanner_deliver_run(
            s, (hf_hit){reported_offset(s, start), reported_offset(s, start + m)}, count, step);
        return;
    }
    for (; count > 0 && !s->stopped; count--, start += step) report_occurrence(s, start, start + m);
}

/* Reports an occurrence and those that overlap it at the pattern's period, at O(1) each: they go on
 * for as long as the text repeats itself. Returns the next start that is not decided. */
static size_t report_with_repeats(scanner *s, const one_pattern *p, size_t start) {
    size_t m = p->kmp.size, end = start + m;
    if (s->report == HF_RECORDS || 2 * p->period > m) {
        report_occurrence(s, start, end);
        return max_size(start + p->period, floor_position(s));
    }
    size_t room = min_size(s->limit - end, 16 * m + PROBED_SPAN);
    size_t repeated = common_prefix(s->text + end, s->text + end - p->period, room);
    size_t count = 1 + repeated / p->period;
    s->work += repeated;
    report_run(s, start, count, p->period);
    return max_size(start + count * p->period, floor_position(s));
}

/* Probes that looked good in the sample can fail together. If so, probes where they failed. */
static void learn_from_miss(search_state *state, const one_pattern *p, size_t failed_at) {
    if (++state->misses < MISSES_TO_JUDGE) return;
    if (state->probed - state->misses_since < (size_t)MISSES_TO_JUDGE * BYTES_PER_MISS)
        hf_probes_add(&state->probes, p->kmp.pattern, failed_at);
    state->misses = 0;
    state->misses_since = state->probed;
}

static size_t matching_bytes(scanner *s, const one_pattern *p, size_t start) {
    size_t equal = common_prefix(s->text + start, p->kmp.pattern, p->kmp.size);
    s->work += equal + 1;
    return equal;
}

static size_t cost_of(size_t equal_bytes) {
    return CANDIDATE_COST + equal_bytes / 8;
}

/* Each method decides starts from `at` up to at most `end`, and returns the first undecided one. */
static size_t verify_candidates(scanner *s, const candidate_word *words, size_t count, size_t at,
                                size_t end) {
    const one_pattern *p = s->matcher->tables;
    search_state *state = s->state;
    for (const candidate_word *word = words; word < words + count; word++) {
        for (uint64_t bits = word->bits; bits && word->at + 64 > at; bits &= bits - 1) {
            size_t start = word->at + lowest_bit(bits);
            if (start < at) continue;
            size_t equal = matching_bytes(s, p, start);
            if (equal == p->kmp.size) {
                at = report_with_repeats(s, p, start);
            } else {
                at = start + 1;
                learn_from_miss(state, p, equal);
            }
            if (!budget_pay(&state->probing, &p->probing_rules, s->base + at, cost_of(equal)))
                return at;
        }
    }
    return max_size(at, end);
}

/* When every byte of the pattern is probed, candidates are occurrences. */
static void report_candidates(scanner *s, const candidate_word *words, size_t count) {
    size_t m = s->matcher->patterns.longest;
    for (const candidate_word *word = words; word < words + count; word++) {
        if (!s->on_hits && takes_every_occurrence(s) && is_wanted(s, word->at + 63)) {
            s->total += (uint64_t)__builtin_popcountll(word->bits);
            continue;
        }
        for (uint64_t bits = word->bits; bits; bits &= bits - 1)
            report_occurrence(s, word->at + lowest_bit(bits), word->at + lowest_bit(bits) + m);
    }
}

static size_t search_by_probes(scanner *s, size_t at, size_t end) {
    const one_pattern *p = s->matcher->tables;
    search_state *state = s->state;
    if (state->probed >= state->measure_after &&
        state->probed + end - at >= PROBES_WORTH_MEASURING && s->size >= KIB) {
        double rate;
        size_t from = end - at >= KIB ? at : 0;
        state->probes = hf_probes_measure(p->kmp.pattern, p->kmp.size, s->text + from,
                                          min_size(s->size - from, 256 * KIB), &rate);
        state->measure_after = state->probed + MEASURE_EVERY;
    }
    end = min_size(end, at + PROBED_SPAN);
    candidate_word words[CANDIDATE_WORDS(PROBED_SPAN)];
    size_t count = s->matcher->simd->probe(&state->probes, s->text, at, end, words);
    state->probed += end - at;
    s->work += end - at;
    if (state->probes.count < p->kmp.size) return verify_candidates(s, words, count, at, end);
    report_candidates(s, words, count);
    return end;
}

/* The gram at `sample` decides the starts from sample - stride + 1 to sample. */
static size_t search_by_sampling(scanner *s, size_t at, size_t end) {
    const one_pattern *p = s->matcher->tables;
    search_state *state = s->state;
    const sampler *grams = p->grams;
    size_t reach = grams->stride - 1;
    size_t sample = hf_sampler_next(grams, s->text, at + reach, end + reach);
    s->work += ((sample - at) / grams->stride + 1) * GRAM_BYTES;
    if (sample >= end + reach) return end;
    size_t number = grams->last_with_hash[sampler_hash(grams, s->text + sample)];
    for (; number > 0 && sample + 1 - number < end; number = grams->earlier[number]) {
        size_t start = sample + 1 - number, equal = matching_bytes(s, p, start);
        at = equal == p->kmp.size ? report_with_repeats(s, p, start) : start + 1;
        if (!budget_pay(&state->sampling, &p->sampling_rules, s->base + at, cost_of(equal)) ||
            equal == p->kmp.size)
            return at;
    }
    return min_size(sample + 1, end);
}

ALWAYS_INLINE size_t run_automaton(scanner *s, const one_pattern *p, bool by_table, size_t at,
                                   size_t stop, size_t matched) {
    const uint8_t *text = s->text;
    const dfa *table = p->dfa;
    size_t m = p->kmp.size;
    for (; at < stop; at++) {
        matched = by_table ? dfa_step(table, matched, text[at])
                           : kmp_step(&p->kmp, matched, text[at], NULL, 0);
        if (matched == m) report_occurrence(s, at + 1 - m, at + 1);
    }
    return matched;
}

/* Reads on from where the automaton stood; returns false if there is nothing to read. */
static bool search_by_automaton(scanner *s) {
    const one_pattern *p = s->matcher->tables;
    search_state *state = s->state;
    size_t at = position_of(s, state->next + state->matched);
    size_t stop = min_size(s->limit, at + PROBED_SPAN);
    if (at >= stop) return false;
    size_t matched = p->dfa ? run_automaton(s, p, true, at, stop, state->matched)
                            : run_automaton(s, p, false, at, stop, state->matched);
    state->matched = matched == p->kmp.size ? p->kmp.prefix[matched] : matched;
    state->next = s->base + stop - state->matched;
    s->work += stop - at;
    return true;
}

static void advance(scanner *s) {
    const one_pattern *p = s->matcher->tables;
    search_state *state = s->state;
    size_t starts = minus(s->limit + 1, p->kmp.size);
    while (!s->stopped) {
        if (s->floor > state->next + state->matched) {
            state->next = s->floor;
            state->matched = 0;
        }
        if (budget_is_resting(&state->probing, state->next)) {
            if (!search_by_automaton(s)) return;
            continue;
        }
        state->matched = 0;
        size_t at = position_of(s, max_size(state->next, s->floor));
        if (at >= starts) return;
        bool samples = p->grams && !budget_is_resting(&state->sampling, state->next);
        at = samples ? search_by_sampling(s, at, starts) : search_by_probes(s, at, starts);
        state->next = s->base + at;
    }
}

static void describe_probes(const hf_matcher *matcher, plan_writer *plan) {
    const one_pattern *p = matcher->tables;
    probe_set probes = p->default_probes;
    double rate = 0;
    if (plan->sample_size > 0)
        probes =
            hf_probes_measure(p->kmp.pattern, p->kmp.size, plan->sample, plan->sample_size, &rate);
    hf_say(plan, "Probes: vectors compare these bytes of the pattern at every start:");
    for (size_t i = 0; i < probes.count; i++) {
        bool shown = probes.byte[i] > ' ' && probes.byte[i] <= '~';
        hf_say(plan, shown ? " '%c' at %u" : " 0x%02x at %u", probes.byte[i], probes.offset[i]);
    }
    if (rate > 0)
        hf_say(plan, ".\n  They are the rarest in this text: about 1 start in %.0f should pass.\n",
               1 / rate);
    else
        hf_say(plan,
               ".\n  They are spread evenly; in a text of 16 KiB or more the rarest are chosen.\n");
}

static void describe(const hf_matcher *matcher, plan_writer *plan) {
    const one_pattern *p = matcher->tables;
    if (p->grams)
        hf_say(plan,
               "Sampling: the pattern is long, so one %d-byte gram in every %zu bytes is enough.\n",
               GRAM_BYTES, p->grams->stride);
    describe_probes(matcher, plan);
    if (2 * p->period <= p->kmp.size)
        hf_say(plan, "The pattern has period %zu, so runs of hits are extended and not verified.\n",
               p->period);
    hf_say(plan,
           "If verifying gets dear, %s takes over for a stretch, which keeps the time linear.\n",
           p->dfa ? "the automaton" : "KMP");
}

const engine hf_one_pattern_engine = {
    .name = "auto",
    .refusal = refuse_unless_one_exact_pattern,
    .compile = compile,
    .open = open_state,
    .restart = restart,
    .advance = advance,
    .describe = describe,
};
