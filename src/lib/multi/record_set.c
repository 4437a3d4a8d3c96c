/* Cut the text at its separators, and look up each record in a hash table.
 *
 * Every byte is scanned once and hashed at most once. A record that is longer than every pattern is
 * not looked up, so one that matters always fits in the history that a window keeps.
 */
#include "record_set.h"

#include "lib/scan/edges.h"
#include "pattern_table.h"

enum { SEPARATOR_SPAN = 4096 /* bytes searched for separators at a time */ };

typedef struct {
    uint64_t record;  /* the offset at which the unfinished record starts */
    uint64_t scanned; /* the offset up to which separators have been seen */
    size_t waiting;   /* queries; none between windows */
    table_query queries[QUERY_BATCH];
    candidate_word separators[CANDIDATE_WORDS(SEPARATOR_SPAN)];
} search_state;

static const char *refusal(const hf_matcher *matcher) {
    if (!has_flag(matcher, HF_WHOLE_RECORD) || has_flag(matcher, HF_CROSS_RECORDS) ||
        matcher->separator == HF_NO_SEPARATOR)
        return "finds only single whole records";
    if (matcher->patterns.count < FEWEST_IN_RECORD_SET) return "is for long lists";
    return refuse_unless_exact(matcher);
}

static bool compile(builder *b, hf_matcher *matcher) {
    matcher->info.engine = "auto/records";
    matcher->tables = ALLOCATE(b, pattern_table, 1);
    return matcher->tables && hf_pattern_table_build(b, matcher->tables, matcher);
}

static void *open_state(const hf_matcher *matcher, layout *memory) {
    (void)matcher;
    return LAY_OUT(memory, search_state, 1);
}

static void restart(scanner *s) {
    search_state *state = s->state;
    state->record = state->scanned = 0;
    state->waiting = 0;
}

static void answer_queries(scanner *s) {
    const pattern_table *table = s->matcher->tables;
    search_state *state = s->state;
    size_t found = hf_pattern_table_find(s, table, state->queries, state->waiting);
    for (size_t i = 0; i < found; i++) hf_pattern_table_report(s, table, &state->queries[i]);
    state->waiting = 0;
}

/* Takes the unfinished record, which ends at the position `end`. */
static inline void end_record(scanner *s, search_state *state, size_t end) {
    uint64_t first = state->record;
    state->record = s->base + end + 1;
    if (first < s->base) return;

    size_t start = first - s->base;
    if (end > start && is_crlf_at(s, end - 1)) end--;
    const packed_patterns *patterns = &s->matcher->patterns;
    if (end - start < patterns->shortest || end - start > patterns->longest) return;

    state->queries[state->waiting++] =
        (table_query){.start = start, .size = (uint32_t)(end - start)};
    if (state->waiting == QUERY_BATCH) answer_queries(s);
}

static void advance(scanner *s) {
    search_state *state = s->state;
    const probe_set separator = {
        .count = 1, .byte = {(uint8_t)s->matcher->separator}, .are_dense = true};
    assert(state->scanned >= s->base);

    for (size_t at = position_of(s, state->scanned); at < s->size && !s->stopped;) {
        size_t end = min_size(at + SEPARATOR_SPAN, s->size);
        size_t words = s->matcher->simd->probe(&separator, s->text, at, end, state->separators);
        for (const candidate_word *w = state->separators; w < state->separators + words; w++)
            for (uint64_t bits = w->bits; bits; bits &= bits - 1)
                end_record(s, state, w->at + lowest_bit(bits));
        s->work += end - at;
        at = end;
    }
    state->scanned = s->base + s->size;

    if (s->input == INPUT_ENDS && !s->stopped) end_record(s, state, s->size);
    answer_queries(s);
}

static void describe(const hf_matcher *matcher, plan_writer *plan) {
    hf_say(plan, "Each record is looked up in a hash table of the %zu patterns.\n",
           matcher->patterns.count);
}

const engine hf_record_set_engine = {
    .name = "auto",
    .refusal = refusal,
    .compile = compile,
    .open = open_state,
    .restart = restart,
    .advance = advance,
    .describe = describe,
};
