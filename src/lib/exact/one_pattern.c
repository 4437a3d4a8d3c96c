/* Three methods, each standing behind the one before it:
 *
 *   sampling   skips most of the text, for a long pattern;
 *   probing    compares a few well-chosen bytes at every start, with vectors;
 *   automaton  takes one step a byte, whatever the text.
 *
 * The automaton alone would be right and linear, but each of its steps waits for the last. The
 * first two only propose starts, and verify them by comparing. That is far faster on most text and
 * quadratic on some, so each runs on a budget (base/budget.h), and rests when that is spent.
 * Only verifying in bulk (short_pattern.h) needs none.
 */
#include "one_pattern.h"

#include "lib/scan/report.h"
#include "probes.h"
#include "short_pattern.h"

enum {
    PROBED_SPAN =
        32768, /* starts filtered before any is verified; a quarter as many cost 8% more */
    STEPPED_SPAN = 8192,     /* bytes that the automaton, or a run of hits, takes at a time */
    LARGEST_DFA = 256 << 10, /* bytes: what can be expected to stay in a second-level cache */
    DENSE_SPACING = 1000, /* starts: with candidates closer, the filter's branch is a coin toss */
    RUN_PATTERNS = 16     /* a run of hits is followed this many pattern lengths at a time */
};

/* Learning from the text. Sizes are bytes. */
enum {
    MEASURE_EVERY = 8 << 20,   /* in case the text changes character */
    LEAST_MEASURED = 1 << 10,  /* a smaller sample says too little */
    MOST_MEASURED = 256 << 10, /* the sample is spread over this much of what comes next */
    MISSES_TO_JUDGE = 64,      /* this many false candidates ... */
    BYTES_PER_MISS = 700       /* ... this close together call for another probe */
};

/* The budgets, in estimated cycles. These decide only which method runs: any values are linear. */
enum {
    CANDIDATE_COST = 10,
    BYTES_A_CYCLE = 8, /* when comparing */

    /* What a method earns for a byte: about what the one behind it would spend. */
    SAMPLING_EARNING = 1,
    PROBING_EARNING = 3,

    /* Credit and rests have these parts, and one that grows with the pattern. */
    SAMPLING_CREDIT = 4096,
    PROBING_CREDIT = 2048,
    SAMPLING_REST = 16384, /* bytes */
    PROBING_REST = 4096,
    WHOLE_PATTERNS = 4 /* credit pays for verifying so many, and a rest is as long as so many */
};

typedef struct {
    uint64_t next;  /* every start before this offset is decided */
    size_t matched; /* while the automaton runs, it has read this many bytes from `next` */
    budget sampling, probing;

    /* Kept from one text to the next. Time is counted in starts probed. */
    probe_set probes;
    uint64_t probed;
    uint64_t measure_after;
    uint64_t misses, misses_since;
} search_state;

/* ---- Compiling ---- */

static bool compile(builder *b, hf_matcher *matcher) {
    const uint8_t *pattern = matcher->patterns.bytes;
    size_t m = matcher->patterns.longest;
    one_pattern *p = matcher->tables = ALLOCATE(b, one_pattern, 1);
    if (!p || !hf_kmp_build(b, &p->kmp, pattern, m)) return false;
    p->period = m - p->kmp.prefix[m];
    p->default_probes = hf_probes_spread(pattern, m);

    size_t whole_patterns = WHOLE_PATTERNS * m;
    p->sampling_rules =
        (budget_rules){.earning = SAMPLING_EARNING,
                       .most_credit = SAMPLING_CREDIT + whole_patterns / BYTES_A_CYCLE,
                       .shortest_rest = SAMPLING_REST + whole_patterns};
    p->probing_rules =
        (budget_rules){.earning = PROBING_EARNING,
                       .most_credit = PROBING_CREDIT + whole_patterns / BYTES_A_CYCLE,
                       .shortest_rest = PROBING_REST + whole_patterns};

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

/* ---- Verifying and reporting ---- */

static size_t matching_bytes(scanner *s, const one_pattern *p, size_t start) {
    assert(start + p->kmp.size <= s->limit);
    size_t equal = common_prefix(s->text + start, p->kmp.pattern, p->kmp.size);
    s->work += equal + 1;
    return equal;
}

static size_t cost_of(size_t equal_bytes) {
    return CANDIDATE_COST + equal_bytes / BYTES_A_CYCLE;
}

static bool takes_every_occurrence(const scanner *s) {
    return s->report == HF_EVERY_HIT && !s->matcher->checks_edges;
}

static bool only_counts_occurrences(const scanner *s) {
    return !s->on_hits && takes_every_occurrence(s);
}

/* Whether all occurrences that start from `first` to `last` are hits, and folding moved none. */
static bool are_all_taken_in_place(const scanner *s, size_t first, size_t last) {
    return takes_every_occurrence(s) && s->original.count == 0 && is_wanted(s, first) &&
           is_wanted(s, last);
}

/* Reports `count` occurrences, `step` bytes apart. */
static void report_run(scanner *s, size_t start, size_t count, size_t step) {
    size_t m = s->matcher->patterns.longest;
    if (only_counts_occurrences(s)) {
        size_t room = minus(position_of(s, s->ceiling), start);
        s->total += room >= count * step ? count : divide_up(room, step);
        return;
    }

    /* The run is delivered whole if the caller's offsets are evenly spaced too. */
    if (count > 1 && are_all_taken_in_place(s, start, start + (count - 1) * step)) {
        hf_hit first = {.start = reported_offset(s, start), .end = reported_offset(s, start + m)};
        hf_scanner_deliver_run(s, first, count, step);
        return;
    }

    for (; count > 0 && !s->stopped; count--, start += step) report_occurrence(s, start, start + m);
}

/* Whether occurrences can overlap by half or more, so that verifying each would be wasteful. */
static bool is_periodic(const one_pattern *p) {
    return 2 * p->period <= p->kmp.size;
}

/* Reports an occurrence and those that overlap it at the pattern's period, at O(1) each: they go on
 * for as long as the text repeats itself. Returns the next start that is not decided. */
static size_t report_with_repeats(scanner *s, const one_pattern *p, size_t start) {
    size_t m = p->kmp.size, end = start + m;
    if (s->report == HF_RECORDS || !is_periodic(p)) {
        report_occurrence(s, start, end);
        return max_size(start + p->period, floor_position(s));
    }

    /* The limit lets a callback stop the search before a vast run has been measured. */
    size_t room = min_size(s->limit - end, RUN_PATTERNS * m + STEPPED_SPAN);
    size_t repeated = common_prefix(s->text + end, s->text + end - p->period, room);
    s->work += repeated;

    size_t count = 1 + repeated / p->period;
    report_run(s, start, count, p->period);
    return max_size(start + count * p->period, floor_position(s));
}

/* ---- Probing ---- */

/* Probes that looked good in the sample can fail together. If so, probes where they failed. */
static void learn_from_misses(search_state *state, const one_pattern *p, size_t count,
                              size_t failed_at) {
    state->misses += count;
    if (state->misses < MISSES_TO_JUDGE) return;
    if (state->probed - state->misses_since < state->misses * BYTES_PER_MISS)
        hf_probes_add(&state->probes, p->kmp.pattern, failed_at);
    state->misses = 0;
    state->misses_since = state->probed;
}

/* Verifies the candidates among the starts from `at` to `end`. Returns the first undecided start.
 */
static size_t verify_candidates(scanner *s, const candidate_word *words, size_t count, size_t at,
                                size_t end) {
    const one_pattern *p = s->matcher->tables;
    search_state *state = s->state;
    for (const candidate_word *word = words; word < words + count; word++) {
        /* A hit may decide later starts too, and even the rest of the word. */
        for (uint64_t bits = word->bits; bits && word->at + WORD_STARTS > at; bits &= bits - 1) {
            size_t start = word->at + lowest_bit(bits);
            if (start < at) continue;

            size_t equal = matching_bytes(s, p, start);
            if (equal == p->kmp.size) {
                at = report_with_repeats(s, p, start);
            } else {
                at = start + 1;
                learn_from_misses(state, p, 1, equal);
            }
            if (!budget_pay(&state->probing, &p->probing_rules, s->base + at, cost_of(equal)))
                return at;
        }
    }
    return max_size(at, end);
}

/* Bulk pays where every candidate must be compared anyway. In a run or a record, a hit decides
 * later starts, and verify_candidates skips them. */
static bool can_verify_in_bulk(const scanner *s, const one_pattern *p) {
    return p->kmp.size >= SHORTEST_IN_BULK && p->kmp.size <= LONGEST_IN_BULK && !is_periodic(p) &&
           s->report == HF_EVERY_HIT;
}

/* Leaves only occurrences in the words, and returns how many words that is. */
static size_t verify_in_bulk(scanner *s, candidate_word *words, size_t count) {
    const one_pattern *p = s->matcher->tables;
    bulk_verdict verdict = hf_keep_occurrences(p->kmp.pattern, p->kmp.size, s->text, words, count);
    s->work += verdict.candidates;
    if (verdict.misses > 0)
        learn_from_misses(s->state, p, verdict.misses, matching_bytes(s, p, verdict.one_miss));
    return verdict.words;
}

/* For candidates that are all occurrences, as when every byte of the pattern is probed. */
static void report_candidates(scanner *s, const candidate_word *words, size_t count, size_t at,
                              size_t end) {
    size_t m = s->matcher->patterns.longest;
    if (s->on_hits && are_all_taken_in_place(s, at, end - 1)) {
        hf_scanner_deliver_words(s, words, count, reported_offset(s, 0), m);
        return;
    }

    for (const candidate_word *word = words; word < words + count; word++) {
        if (only_counts_occurrences(s) && is_wanted(s, word->at + WORD_STARTS - 1)) {
            s->total += (uint64_t)__builtin_popcountll(word->bits);
            continue;
        }
        for (uint64_t bits = word->bits; bits; bits &= bits - 1) {
            size_t start = word->at + lowest_bit(bits);
            report_occurrence(s, start, start + m);
        }
    }
}

/* Chooses the probes afresh, once enough text has come by, in this window or earlier ones, to repay
 * that. */
static void measure_if_due(const scanner *s, size_t at, size_t end) {
    const one_pattern *p = s->matcher->tables;
    search_state *state = s->state;
    if (state->probed < state->measure_after) return;
    if (state->probed + end - at < PROBES_WORTH_MEASURING || s->size < LEAST_MEASURED) return;

    size_t from = end - at >= LEAST_MEASURED ? at : 0;
    size_t size = min_size(s->size - from, MOST_MEASURED);
    state->probes =
        hf_probes_measure(s->matcher->simd, p->kmp.pattern, p->kmp.size, s->text + from, size)
            .probes;
    state->measure_after = state->probed + MEASURE_EVERY;
}

/* Decides starts from `at` up to at most `end`, and returns the first undecided one. */
static size_t search_by_probes(scanner *s, size_t at, size_t end) {
    const one_pattern *p = s->matcher->tables;
    search_state *state = s->state;
    measure_if_due(s, at, end);

    end = min_size(end, at + PROBED_SPAN);
    candidate_word words[CANDIDATE_WORDS(PROBED_SPAN)];
    size_t count = s->matcher->simd->probe(&state->probes, s->text, at, end, words);
    state->probes.are_dense = count * DENSE_SPACING > end - at;
    state->probed += end - at;
    s->work += end - at;

    if (state->probes.count < p->kmp.size) {
        if (!can_verify_in_bulk(s, p)) return verify_candidates(s, words, count, at, end);
        count = verify_in_bulk(s, words, count);
    }
    size_t counted = hf_record_count_many(s, words, count, end);
    report_candidates(s, words + counted, count - counted, at, end);
    return end;
}

/* ---- Sampling ---- */

/* As search_by_probes. The gram at `sample` decides the starts from sample - reach to sample. */
static size_t search_by_sampling(scanner *s, size_t at, size_t end) {
    const one_pattern *p = s->matcher->tables;
    search_state *state = s->state;
    const sampler *grams = p->grams;

    size_t reach = grams->stride - 1;
    size_t sample = hf_sampler_next(grams, s->text, at + reach, end + reach);
    s->work += ((sample - at) / grams->stride + 1) * GRAM_BYTES;
    if (sample >= end + reach) return end;

    /* Each gram of the pattern that has the sample's hash proposes one start. */
    size_t number = grams->last_with_hash[sampler_hash(grams, s->text + sample)];
    for (; number != NO_GRAM; number = grams->earlier[number]) {
        size_t offset_in_pattern = number - 1, start = sample - offset_in_pattern;
        if (start >= end) break;

        size_t equal = matching_bytes(s, p, start);
        bool occurs = equal == p->kmp.size;
        at = occurs ? report_with_repeats(s, p, start) : start + 1;
        bool paid = budget_pay(&state->sampling, &p->sampling_rules, s->base + at, cost_of(equal));
        if (occurs || !paid) return at;
    }
    return min_size(sample + 1, end);
}

/* ---- The automaton ---- */

typedef enum { STEP_BY_TABLE, STEP_BY_KMP } stepping;

/* Reads the text from `at` to `stop`, and returns the matched length there. */
ALWAYS_INLINE size_t run_automaton(scanner *s, const one_pattern *p, stepping way, size_t at,
                                   size_t stop, size_t matched) {
    const uint8_t *text = s->text;
    const dfa *table = p->dfa;
    size_t m = p->kmp.size;
    for (; at < stop; at++) {
        if (way == STEP_BY_TABLE)
            matched = dfa_step(table, matched, text[at]);
        else
            matched = kmp_step(&p->kmp, matched, text[at], NULL, 0);
        if (matched == m) report_occurrence(s, at + 1 - m, at + 1);
    }
    return matched;
}

/* Reads on from where the automaton stood; returns false if there is nothing to read. */
static bool search_by_automaton(scanner *s) {
    const one_pattern *p = s->matcher->tables;
    search_state *state = s->state;
    size_t at = position_of(s, state->next + state->matched);
    size_t stop = min_size(s->limit, at + STEPPED_SPAN);
    if (at >= stop) return false;

    size_t matched;
    if (p->dfa)
        matched = run_automaton(s, p, STEP_BY_TABLE, at, stop, state->matched);
    else
        matched = run_automaton(s, p, STEP_BY_KMP, at, stop, state->matched);
    s->work += stop - at;

    /* The first undecided start is that of the longest match that is not yet whole. */
    if (matched == p->kmp.size) matched = p->kmp.prefix[matched];
    state->matched = matched;
    state->next = s->base + stop - matched;
    return true;
}

/* ---- Choosing among the three ---- */

/* Until its stride skips whole cache lines, sampling is half as fast from memory as a few probes
 * with wide vectors, and no faster from the cache. It still beats the many that DNA needs. */
static bool prefers_sampling(const scanner *s, size_t at, size_t end) {
    enum { SKIPPING_STRIDE = 128, FEW_PROBES = 3, WIDE_VECTOR_BYTES = 32 };
    const one_pattern *p = s->matcher->tables;
    const search_state *state = s->state;
    if (!p->grams || budget_is_resting(&state->sampling, state->next)) return false;
    if (p->grams->stride >= SKIPPING_STRIDE || s->matcher->simd->vector_bytes < WIDE_VECTOR_BYTES)
        return true;

    measure_if_due(s, at, end);
    return state->probes.count > FEW_PROBES;
}

static void advance(scanner *s) {
    const one_pattern *p = s->matcher->tables;
    search_state *state = s->state;
    size_t starts = minus(s->limit + 1, p->kmp.size);
    while (!s->stopped) {
        /* A hit may have raised the floor past all that has been read. */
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
        if (prefers_sampling(s, at, starts))
            at = search_by_sampling(s, at, starts);
        else
            at = search_by_probes(s, at, starts);
        state->next = s->base + at;
    }
}

/* ---- The plan ---- */

static void describe_probes(const kernels *simd, const one_pattern *p, plan_writer *plan) {
    measured_probes chosen = {.probes = p->default_probes};
    if (plan->sample_size > 0)
        chosen =
            hf_probes_measure(simd, p->kmp.pattern, p->kmp.size, plan->sample, plan->sample_size);

    hf_say(plan, "Probes: vectors compare these bytes of the pattern at every start:");
    for (size_t i = 0; i < chosen.probes.count; i++) {
        uint8_t byte = chosen.probes.byte[i];
        if (byte > ' ' && byte <= '~')
            hf_say(plan, " '%c' at %u", byte, chosen.probes.offset[i]);
        else
            hf_say(plan, " 0x%02x at %u", byte, chosen.probes.offset[i]);
    }
    hf_say(plan, ".\n");

    if (plan->sample_size > 0)
        hf_say(plan, "  They are the rarest in this text: about 1 start in %.0f should pass.\n",
               1 / chosen.rate);
    else
        hf_say(plan,
               "  They are spread evenly; in a text of %d KiB or more the rarest are chosen.\n",
               PROBES_WORTH_MEASURING >> 10);
}

static void describe(const hf_matcher *matcher, plan_writer *plan) {
    const one_pattern *p = matcher->tables;
    if (p->grams)
        hf_say(plan,
               "Sampling: the pattern is long, so one %d-byte gram in every %zu bytes is enough.\n",
               GRAM_BYTES, p->grams->stride);
    describe_probes(matcher->simd, p, plan);
    if (is_periodic(p))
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
