#include "search.h"

#include <string.h>

enum {
    LONGEST_LONE_STREAK = 2, /* the seeds of one hit may propose a few neighbouring starts */
    STREAK_GAP = 8,          /* units: starts this close belong to one trail */
    STREAK_STEP = 64         /* starts that a long streak takes in advance */
};

seed_search *hf_seeds_open(const hf_matcher *matcher, const seed_index *index, size_t capacity,
                           layout *memory) {
    seed_search *search = LAY_OUT(memory, seed_search, 1);
    unit_text text = hf_units_open(matcher, index->spelling.form, capacity, memory);
    size_t trail_count = (size_t)1 << log2_up(min_size(matcher->patterns.count, MOST_TRAILS));
    trail *trails = LAY_OUT(memory, trail, trail_count);
    if (!search) return NULL;

    search->trails = trails;
    search->trail_count = trail_count;
    search->index = index;
    search->text = text;
    search->candidates.count = 0;
    return search;
}

/* Whether the place lies in a record that has its hit. Finding a wide unit's position would cost
 * more than it saves. */
static bool is_settled_place(const seed_search *search, size_t place) {
    size_t position = search->text.region.from + (size_t)search->first_unit + place;
    return is_settled(&search->windows->verifier->found, position) &&
           has_a_byte_a_unit(&search->text);
}

/* ---- Step 5: proposing windows ---- */

static bool is_repeat(seed_search *search, uint32_t pattern, ptrdiff_t start) {
    if (!search->has_recent) memset(search->recent, 0xFF, sizeof search->recent);
    search->has_recent = true;

    uint64_t window = (uint64_t)pattern << 32 | (uint32_t)start;
    uint64_t *slot = &search->recent[(window * HASH_FIRST >> 32) % RECENT_WINDOWS];
    if (*slot == window) return true;
    *slot = window;
    return false;
}

static size_t clipped_position(const scanner *s, const seed_search *search, ptrdiff_t unit) {
    return unit_position(s, &search->text, unit > 0 ? (size_t)unit : 0);
}

/* Extends the pattern's trail to `start`, and further in a streak, or else begins a new one there.
 * Returns the starts that it gains, which may be none. */
static start_range extend_trail(seed_search *search, uint32_t pattern, int32_t start) {
    if (!search->has_trails) memset(search->trails, 0xFF, search->trail_count * sizeof(trail));
    search->has_trails = true;

    trail *t = &search->trails[pattern & (search->trail_count - 1)];
    start_range gained = {.first = start, .last = start};
    if (t->pattern != pattern || start < t->starts.first - STREAK_GAP ||
        start > t->starts.last + STREAK_GAP) {
        *t = (trail){.pattern = pattern, .starts = gained};
        return gained;
    }

    if (start <= t->starts.last) {
        gained.last = t->starts.first - 1;
        if (start < t->starts.first) t->starts.first = start;
        return gained;
    }

    if (++t->streak > LONGEST_LONE_STREAK) gained.last += STREAK_STEP;
    gained.first = t->starts.last + 1;
    t->starts.last = gained.last;
    return gained;
}

/* The pattern would begin at unit `start` if it had no insertions or deletions. */
static void propose(scanner *s, seed_search *search, uint32_t pattern, ptrdiff_t start) {
    start_range starts = extend_trail(search, pattern, (int32_t)start);
    if (starts.first > starts.last) return;

    const alphabet *a = search->windows->verifier->alphabet;
    ptrdiff_t length = (ptrdiff_t)pattern_length(a, s->matcher, pattern);
    ptrdiff_t slack = s->matcher->options.max_edits > 0 ? s->max_distance : 0;
    hf_windows_add(s, search->windows, pattern, clipped_position(s, search, starts.first - slack),
                   clipped_position(s, search, starts.last + length + slack));
}

static void propose_candidates(scanner *s, seed_search *search, const seed_group *group) {
    const candidate_list *close = &search->candidates;
    for (size_t i = 0; i < close->count; i++) __builtin_prefetch(&group->owners[close->entry[i]]);

    for (size_t i = 0; i < close->count; i++) {
        if (is_settled_place(search, close->place[i])) continue;
        entry_owner owner = group->owners[close->entry[i]];
        size_t seed_start = owner.offset + seed_offset_of(&group->entries[close->entry[i]]);
        ptrdiff_t start = search->first_unit + close->place[i] - (ptrdiff_t)seed_start +
                          (ptrdiff_t)search->index->spelling.edge_units;
        if (!is_repeat(search, owner.pattern, start)) propose(s, search, owner.pattern, start);
    }
}

/* ---- Step 4: testing signatures ---- */

NEVER_INLINE void test_candidates(scanner *s, seed_search *search, const seed_group *group) {
    const seed_scheme *scheme = &group->scheme;
    signature_test test = {
        .entries = group->entries,
        .classes = search->index->spelling.classes,
        .edits = scheme->edits ? scheme->errors : 0,
        .mismatches = scheme->edits ? 0 : scheme->errors,
    };
    s->work += search->candidates.count;
    if (search->candidates.count > 0 && !search->windows->verifier->found.overflowed) {
        s->matcher->simd->keep_close(&test, &search->batch, &search->candidates);
        propose_candidates(s, search, group);
    }
    search->candidates.count = 0;
}

/* ---- Step 3: listing candidates ---- */

_Static_assert(CANDIDATES_AT_ONCE == 8, "write_candidates makes two vectors of four");
typedef uint32_t entry_vector __attribute__((vector_size(4 * CANDIDATES_AT_ONCE / 2)));
typedef uint16_t place_vector __attribute__((vector_size(2 * CANDIDATES_AT_ONCE)));

/* Writes CANDIDATES_AT_ONCE whatever the bucket holds, so most buckets take one turn of a loop. */
static void write_candidates(candidate_list *list, size_t at, uint32_t first, uint16_t place) {
    entry_vector early = (entry_vector){0, 1, 2, 3} + first, late = early + 4;
    place_vector places = (place_vector){0} + place;
    memcpy(&list->entry[at], &early, sizeof early);
    memcpy(&list->entry[at + 4], &late, sizeof late);
    memcpy(&list->place[at], &places, sizeof places);
}

static void list_candidates(scanner *s, seed_search *search, const seed_group *group) {
    const bucket_list *buckets = &search->buckets;
    const signature *entries = group->entries;
    const bool may_be_settled = search->windows->verifier->found.wants == WANTS_RECORDS;
    candidate_list *list = &search->candidates;

    size_t count = list->count;
    for (size_t i = 0, bucket_count = buckets->count; i < bucket_count; i++) {
        if (may_be_settled && is_settled_place(search, buckets->place[i])) continue;
        uint32_t first = buckets->first[i], end = buckets->end[i];
        while (first < end) {
            uint32_t taken = (uint32_t)min_size(end - first, CANDIDATES_AT_ONCE);
            prefetch_far(&entries[first]);
            prefetch_far(&entries[first + taken - 1]);
            prefetch_far(&entries[first + taken / 2]);
            write_candidates(list, count, first, buckets->place[i]);
            first += taken;
            count += taken;

            if (UNLIKELY(count >= MOST_CANDIDATES)) {
                list->count = count;
                test_candidates(s, search, group);
                count = 0;
            }
        }
    }
    list->count = count;
}

/* ---- Steps 1 and 2: finding buckets ---- */

static void search_group(scanner *s, seed_search *search, const seed_group *group) {
    place_list *gated = group->scheme.kind == GATED_PARTS ? &search->gated : NULL;
    if (gated)
        hf_list_gated_places(&search->index->spelling.gate, group->scheme.block_units,
                             &search->batch, gated);

    for (size_t i = 0; i < group->scheme.shape_count; i++) {
        const shape_table *t = &group->tables[i];
        int most_shift = group->scheme.shapes[i].most_shift;
        for (int shift = -most_shift; shift <= most_shift; shift++) {
            seed_fields fields = t->fields;
            for (size_t f = t->first_shifted_field; f < fields.count; f++)
                fields.at[f].offset += (uint32_t)shift;

            s->matcher->simd->find_buckets(&t->table, &fields, &search->batch, gated,
                                           &search->buckets);
            s->work += gated ? gated->count : search->batch.places;
            list_candidates(s, search, group);
        }
    }
    test_candidates(s, search, group);
}

void hf_seeds_search_units(scanner *s, seed_search *search, ptrdiff_t from, ptrdiff_t to) {
    const seed_index *index = search->index;
    search->has_trails = false;
    for (; from < to && !search->windows->verifier->found.overflowed; from += SEED_BATCH) {
        search->first_unit = from;
        search->has_recent = false;
        s->matcher->simd->prepare_batch(search->text.units + from, index->spelling.classes,
                                        min_size((size_t)(to - from), SEED_BATCH), &search->batch);
        for (size_t i = 0; i < index->group_count; i++) search_group(s, search, &index->groups[i]);
    }
}

void hf_seeds_search(scanner *s, seed_search *search) {
    hf_spell_region(&search->index->spelling, s, search->windows->region, &search->text);

    /* A seed may hold the edge before the first unit, or the one after the last. */
    hf_seeds_search_units(s, search, -1, (ptrdiff_t)search->text.count + 1);
}
