#include "pattern_table.h"

#include "common/parallel.h"
#include "lib/base/bytes.h"
#include "lib/scan/report.h"

/* While the table is filled, a repeat's `next_equal` is this mark and the slot of its first. */
#define UNLINKED (1U << 31)
_Static_assert(8 * (uint64_t)HF_MAX_PATTERNS <= UNLINKED,
               "a slot's number must fit below the mark");

_Static_assert(QUERY_BATCH <= UINT8_MAX, "queries are listed in a byte each");

static bool has_one_size(const packed_patterns *list) {
    return list->shortest == list->longest;
}

/* Patterns of one size are found without their offsets, which spares a cache miss. */
static inline slice pattern_at(const void *context, size_t index) {
    const packed_patterns *list = &((const pattern_table *)context)->patterns;
    if (has_one_size(list))
        return (slice){.data = list->bytes + index * list->longest, .size = list->longest};
    return (slice){.data = pattern_bytes(list, index), .size = pattern_size(list, index)};
}

/* ---- Building ---- */

static void note_repeat(void *context, size_t index, size_t slot) {
    pattern_table *table = context;
    table->next_equal[index] = UNLINKED | (uint32_t)slot;
}

static void add_patterns(void *context, size_t first, size_t end) {
    const pattern_table *table = context;
    string_list list = {.context = context, .string_at = pattern_at, .note_repeat = note_repeat};
    string_table_fill(&table->firsts, list, first, end);
}

/* Puts each repeat right after its first. Going backwards leaves them in order. Returns whether
 * there was any. */
static bool link_repeats(const pattern_table *table) {
    uint32_t *next = table->next_equal;
    bool has_repeats = false;
    for (size_t index = table->patterns.count; index-- > 0;) {
        if (!(next[index] & UNLINKED)) continue;
        uint32_t entry = table->firsts.slots[next[index] & ~UNLINKED];
        uint32_t first = entry_index(&table->firsts, entry);
        next[index] = next[first];
        next[first] = (uint32_t)index;
        has_repeats = true;
    }
    return has_repeats;
}

bool hf_pattern_table_build(builder *b, pattern_table *table, const hf_matcher *matcher) {
    size_t count = matcher->patterns.count;
    *table = (pattern_table){.patterns = matcher->patterns, .firsts = string_table_for(count)};
    uint32_t *slots = hf_allocate(b, string_table_bytes(&table->firsts), 1);
    table->next_equal = ALLOCATE(b, uint32_t, count);
    if (!slots || !table->next_equal) return false;
    string_table_place(&table->firsts, slots);

    parallel_loop adding = {
        .run = add_patterns, .context = table, .count = count, .chunk = PATTERNS_A_CHUNK};
    run_in_parallel(matcher->options.threads, &adding);

    if (!link_repeats(table)) {
        hf_release(b, table->next_equal);
        table->next_equal = NULL;
    }
    return true;
}

/* ---- Searching ---- */

/* Moves *at on to a slot that is empty or has the hash's tag, and returns its entry. */
static inline uint32_t next_with_tag(const string_table *firsts, uint64_t hash, size_t *at) {
    for (;; *at = slot_after(firsts, *at)) {
        uint32_t entry = firsts->slots[*at];
        if (entry == 0 || entry_has_tag(firsts, entry, hash)) return entry;
    }
}

/* The plain lookup. Sets the query's pattern if there is one. */
static bool look_up(const pattern_table *table, const uint8_t *text, table_query *query) {
    const string_table *firsts = &table->firsts;
    for (size_t at = home_slot(firsts, query->hash);; at = slot_after(firsts, at)) {
        uint32_t entry = next_with_tag(firsts, query->hash, &at);
        if (entry == 0) return false;

        query->pattern = entry_index(firsts, entry);
        slice pattern = pattern_at(table, query->pattern);
        if (pattern.size == query->size &&
            common_prefix(pattern.data, text + query->start, pattern.size) == pattern.size)
            return true;
    }
}

/* A lookup waits in turn for a slot, an offset and a pattern. So each loop here requests, for the
 * whole batch, what the next one will need. */
size_t hf_pattern_table_find(scanner *s, const pattern_table *table, table_query *queries,
                             size_t count) {
    assert(count <= QUERY_BATCH);
    const string_table firsts = table->firsts; /* a copy, which the queries cannot alias */
    for (table_query *q = queries; q < queries + count; q++) {
        q->hash = string_hash(&firsts, (slice){.data = s->text + q->start, .size = q->size});
        prefetch_far(&firsts.slots[home_slot(&firsts, q->hash)]);
        s->work += q->size;
    }

    /* The answers are stored at fixed places first. A store whose address depended on one would
     * make the loads take turns. */
    bool may_be_there[QUERY_BATCH];
    for (size_t i = 0; i < count; i++) may_be_there[i] = group_may_hold(&firsts, queries[i].hash);

    uint8_t possible[QUERY_BATCH];
    size_t possible_count = 0;
    for (size_t i = 0; i < count; i++) {
        possible[possible_count] = (uint8_t)i;
        possible_count += may_be_there[i];
    }

    size_t tagged = 0;
    for (size_t i = 0; i < possible_count; i++) {
        const table_query *q = &queries[possible[i]];
        size_t at = home_slot(&firsts, q->hash);
        uint32_t entry = next_with_tag(&firsts, q->hash, &at);
        if (entry == 0) continue;
        uint32_t pattern = entry_index(&firsts, entry);
        if (!has_one_size(&table->patterns)) prefetch_far(&table->patterns.offset[pattern]);
        queries[tagged] = *q;
        queries[tagged++].pattern = pattern;
    }

    for (const table_query *q = queries; q < queries + tagged; q++) {
        slice pattern = pattern_at(table, q->pattern);
        prefetch_far(pattern.data);
        prefetch_far(pattern.data + pattern.size - 1);
        if (table->next_equal && s->report == HF_EVERY_HIT)
            prefetch_far(&table->next_equal[q->pattern]);
    }

    size_t found = 0;
    for (table_query *q = queries; q < queries + tagged; q++)
        if (look_up(table, s->text, q)) queries[found++] = *q;
    return found;
}

void hf_pattern_table_report(scanner *s, const pattern_table *table, const table_query *found) {
    /* The other ways of reporting take one hit at a start, of the first pattern. */
    bool lists_equals = table->next_equal && s->report == HF_EVERY_HIT;
    uint32_t pattern = found->pattern;
    do {
        report_hit(s, found->start, found->start + found->size, pattern, 0);
        pattern = lists_equals ? table->next_equal[pattern] : 0;
    } while (pattern != 0);
}
