/* The plain method looks up the k bytes at every start in a hash table. Two things make it fast:
 *
 *   - Filters (kmer_filters.h) rule out most starts, a "span" of them at a time.
 *   - With HF_RECORDS, the starts after a record's first hit are wasted. Stopping at each hit would
 *     make cache misses take turns. So while hits are frequent, all the records of a span are
 *     searched side by side in "rounds", a few starts of each, and drop out as they get a hit.
 */
#include "kmer_set.h"

#include "kmer_filters.h"
#include "lib/scan/report.h"
#include "pattern_table.h"

/* All in starts. These are estimates: they change the speed, and never the hits. */
enum {
    SPAN = 8192,
    FIRST_ROUND = 8,      /* of each record; every later round takes twice as many */
    STARTS_A_RECORD = 512 /* rounds are used while a record is reported at least this often */
};
_Static_assert(SPAN + LONGEST_KMER <= UINT16_MAX, "places in a span are listed in 16 bits");

/* All but the last stretch of a span are followed by the rest of a k-mer and a separator. */
enum { MOST_STRETCHES = SPAN / SHORTEST_KMER + 1 };

typedef struct {
    kmer_filters filters;
    pattern_table table;
} kmer_set;

/* The positions in [first, end). The places that are listed below count from `first`. */
typedef struct {
    size_t first, end;
} span;

/* The starts of one record that lie in a span and have not been tried: [next, end). */
typedef struct {
    uint16_t next, end;
} stretch;

typedef struct {
    uint64_t next; /* the offset of the first undecided start */
    bool records_are_frequent;

    uint16_t samples[SPAN]; /* each stands for the `stride` starts from it */
    uint16_t starts[SPAN];
    table_query queries[QUERY_BATCH];

    stretch stretches[MOST_STRETCHES];
    uint64_t hits[SPAN / 64]; /* a bit for each start: one that settled its record */
} search_state;

/* ---- Compiling ---- */

static const char *refusal(const hf_matcher *matcher) {
    const packed_patterns *list = &matcher->patterns;
    if (list->count < FEWEST_KMERS) return "is for long lists";
    if (list->shortest != list->longest) return "needs patterns of one size";
    if (list->shortest < SHORTEST_KMER || list->longest > LONGEST_KMER)
        return "is for patterns of medium size";
    return refuse_unless_exact(matcher);
}

static bool compile(builder *b, hf_matcher *matcher) {
    matcher->info.engine = "auto/kmers";
    kmer_set *set = matcher->tables = ALLOCATE(b, kmer_set, 1);
    return set && hf_kmer_filters_build(b, &set->filters, matcher) &&
           hf_pattern_table_build(b, &set->table, matcher);
}

static void *open_state(const hf_matcher *matcher, layout *memory) {
    (void)matcher;
    search_state *state = LAY_OUT(memory, search_state, 1);
    if (state) state->records_are_frequent = false;
    return state;
}

static void restart(scanner *s) {
    search_state *state = s->state;
    state->next = 0;
}

/* ---- From samples to hits ---- */

/* Lists the starts that pass both filters, among those that the samples stand for. A sample stands
 * for `stride` starts and is the gram at the last of them. So whichever of them a pattern starts
 * at, the sample is one of its first `stride` grams. */
static size_t filter_samples(scanner *s, span where, size_t count) {
    const kmer_filters *filters = &((const kmer_set *)s->matcher->tables)->filters;
    search_state *state = s->state;
    const uint8_t *text = s->text + where.first;
    size_t size = s->size - where.first, stride = filters->stride;
    s->work += count * stride;

    count = hf_keep_passing(&filters->grams, text + stride - 1, size - (stride - 1), state->samples,
                            count);

    size_t listed = 0;
    for (size_t i = 0; i < count; i++) {
        size_t end = min_size(state->samples[i] + stride, where.end - where.first);
        for (size_t at = state->samples[i]; at < end; at++) state->starts[listed++] = (uint16_t)at;
    }
    return hf_keep_passing(&filters->prefixes, text, size, state->starts, listed);
}

/* Looks up at most a batch of the `count` starts. Leaves the hits as the state's queries, and
 * returns their number. */
static size_t find_hits(scanner *s, span where, const uint16_t *starts, size_t count) {
    const kmer_set *set = s->matcher->tables;
    table_query *queries = ((search_state *)s->state)->queries;
    uint32_t size = (uint32_t)s->matcher->patterns.longest;

    count = min_size(count, QUERY_BATCH);
    for (size_t i = 0; i < count; i++)
        queries[i] = (table_query){.start = where.first + starts[i], .size = size};
    count = hf_pattern_table_find(s, &set->table, queries, count);

    size_t hits = 0;
    for (const table_query *q = queries; q < queries + count; q++)
        if (may_start_at(s, q->start) && may_end_at(s, q->start + size)) queries[hits++] = *q;
    return hits;
}

static void search_every_start(scanner *s, span where) {
    const kmer_set *set = s->matcher->tables;
    search_state *state = s->state;

    size_t count = 0, stride = set->filters.stride;
    for (size_t at = 0; at < where.end - where.first; at += stride)
        state->samples[count++] = (uint16_t)at;
    count = filter_samples(s, where, count);

    for (size_t done = 0; done < count; done += QUERY_BATCH) {
        size_t hits = find_hits(s, where, state->starts + done, count - done);
        for (size_t i = 0; i < hits; i++)
            hf_pattern_table_report(s, &set->table, &state->queries[i]);
    }
}

/* ---- Records side by side ---- */

/* Lists a stretch for each record that has room for a hit, and returns their number. */
static size_t list_stretches(scanner *s, span where) {
    search_state *state = s->state;
    const uint8_t *text = s->text + where.first;
    size_t size = s->matcher->patterns.longest, starts = where.end - where.first;
    size_t reach = starts + size - 1, count = 0;

    for (size_t at = 0; at < starts;) {
        const uint8_t *separator = memchr(text + at, s->matcher->separator, reach - at);
        size_t end = separator ? (size_t)(separator - text) : reach;
        if (end - at >= size) {
            assert(count < MOST_STRETCHES);
            state->stretches[count++] =
                (stretch){.next = (uint16_t)at, .end = (uint16_t)(end - size + 1)};
        }
        at = end + 1;
    }
    return count;
}

/* Tries about `starts` starts of each stretch. Returns how many stretches are left after that. */
static size_t run_round(scanner *s, span where, size_t stretches, size_t starts) {
    search_state *state = s->state;
    size_t stride = ((const kmer_set *)s->matcher->tables)->filters.stride, count = 0;
    for (stretch *t = state->stretches; t < state->stretches + stretches; t++) {
        size_t at = t->next, end = min_size(at + starts, t->end);
        for (; at < end; at += stride) state->samples[count++] = (uint16_t)at;
        t->next = (uint16_t)at;
    }
    count = filter_samples(s, where, count);

    /* Hits and stretches are both in order, and every hit lies in a stretch. */
    stretch *holder = state->stretches;
    for (size_t done = 0; done < count; done += QUERY_BATCH) {
        size_t hits = find_hits(s, where, state->starts + done, count - done);
        for (size_t i = 0; i < hits; i++) {
            size_t at = state->queries[i].start - where.first;
            while (at >= holder->end) holder++;
            assert(holder < state->stretches + stretches);
            holder->next = holder->end;
            state->hits[at / 64] |= (uint64_t)1 << at % 64;
        }
    }

    size_t left = 0;
    for (const stretch *t = state->stretches; t < state->stretches + stretches; t++) {
        state->stretches[left] = *t;
        left += t->next < t->end;
    }
    return left;
}

static void search_in_rounds(scanner *s, span where) {
    search_state *state = s->state;
    size_t words = divide_up(where.end - where.first, 64);
    memset(state->hits, 0, words * sizeof *state->hits);

    size_t stretches = list_stretches(s, where);
    for (size_t starts = FIRST_ROUND; stretches > 0; starts *= 2)
        stretches = run_round(s, where, stretches, starts);

    /* Records were settled in any order, and are reported in the text's. They name no pattern. */
    for (size_t word = 0; word < words; word++) {
        for (uint64_t bits = state->hits[word]; bits; bits &= bits - 1) {
            size_t start = where.first + 64 * word + lowest_bit(bits);
            report_hit(s, start, start + s->matcher->patterns.longest, 0, 0);
        }
    }
}

/* ---- The engine ---- */

static void advance(scanner *s) {
    search_state *state = s->state;
    bool has_records = s->report == HF_RECORDS && s->matcher->separator != HF_NO_SEPARATOR;
    size_t end =
        min_size(minus(s->limit + 1, s->matcher->patterns.longest), position_of(s, s->ceiling));

    while (!s->stopped) {
        size_t first = position_of(s, max_size(state->next, s->floor));
        if (first >= end) return;
        span where = {.first = first, .end = min_size(first + SPAN, end)};

        uint64_t before = s->total + s->batched;
        if (has_records && state->records_are_frequent)
            search_in_rounds(s, where);
        else
            search_every_start(s, where);

        uint64_t reported = s->total + s->batched - before;
        state->records_are_frequent = reported * STARTS_A_RECORD >= where.end - first;
        state->next = s->base + where.end;
    }
}

static void describe(const hf_matcher *matcher, plan_writer *plan) {
    const kmer_set *set = matcher->tables;
    hf_say(plan, "%zu patterns of %zu bytes: one %zu-byte gram in every %zu bytes is hashed.\n",
           matcher->patterns.count, matcher->patterns.longest, set->filters.grams.size,
           set->filters.stride);
    hf_say(plan, "The starts that pass are looked up in a hash table.\n");
}

const engine hf_kmer_set_engine = {
    .name = "auto",
    .refusal = refusal,
    .compile = compile,
    .open = open_state,
    .restart = restart,
    .advance = advance,
    .describe = describe,
};
