#include "tier_build.h"

#include "buckets.h"
#include "common/parallel.h"
#include "gram_choice.h"

/* Rules of thumb for dividing keys into tiers. Lengths are in bytes. */
enum {
    FEW_KEYS = 16,        /* so few are cheap to search for by themselves */
    SHORT_KEY = 4,        /* below this, a filter for many keys passes most starts */
    USEFUL_LENGTH = 6,    /* from this on, it passes few */
    USEFUL_GAIN = 2,      /* the least gain in length for which a key is set apart */
    LENGTHS_COUNTED = 64, /* longer keys all filter equally well */
    NO_NEXT_TIER = 0
};

enum { KEYS_AHEAD = 16 /* how early a key's slot is prefetched */ };

/* ---- Stages 1 to 3: the hash filters ---- */

/* Which of the `longer` filters takes a key: the one with the longest prefix that it fills. */
static size_t longer_class(const tier *t, size_t size) {
    return min_size((size - t->prefix_size) / LONGER_STEP, LONGER_FILTERS - 1);
}

/* Worth their time only where lengths vary, so that many starts have a prefix but no key. */
static bool init_longer_filters(builder *b, const key_set *keys, tier *t) {
    size_t longest_prefix = t->prefix_size + (size_t)LONGER_STEP * (LONGER_FILTERS - 1);
    if (longest_prefix > MOST_HASHED_BYTES) return true;

    size_t members[LONGER_FILTERS] = {0};
    for (size_t key = 0; key < keys->list.count; key++)
        if (tier_holds(t, key_size(keys, key))) members[longer_class(t, key_size(keys, key))]++;
    t->has_longer = members[0] < t->count;
    if (!t->has_longer) return true;

    for (size_t i = 0; i < LONGER_FILTERS; i++) {
        /* All are sized to be packed, so that one loop can test them. */
        size_t room = max_size(members[i], MOST_IN_BYTE_CELLS + 1);
        if (!hf_hash_filter_init(b, &t->longer[i], room, t->prefix_size + i * LONGER_STEP,
                                 HASH_SINGLY))
            return false;
    }
    return true;
}

static void fill_grams(const key_set *keys, const tier *t) {
    filter_writer grams = {.filter = &t->grams};
    for (size_t key = 0; key < keys->list.count; key++) {
        if (!tier_holds(t, key_size(keys, key))) continue;
        for (size_t at = 0; at < t->stride; at++)
            hf_filter_write(&grams, key_bytes(keys, key) + at);
    }
    hf_filter_finish(&grams);
}

static void fill_prefixes(const key_set *keys, const tier *t) {
    filter_writer prefixes = {.filter = &t->prefixes};
    filter_writer longer[LONGER_FILTERS];
    for (size_t i = 0; i < LONGER_FILTERS; i++)
        longer[i] = (filter_writer){.filter = &t->longer[i]};

    for (size_t key = 0; key < keys->list.count; key++) {
        if (!tier_holds(t, key_size(keys, key))) continue;
        const uint8_t *bytes = key_bytes(keys, key);
        hf_filter_write(&prefixes, bytes);
        if (t->has_longer) hf_filter_write(&longer[longer_class(t, key_size(keys, key))], bytes);
    }

    hf_filter_finish(&prefixes);
    for (size_t i = 0; i < LONGER_FILTERS; i++) hf_filter_finish(&longer[i]);
}

static bool init_filters(builder *b, const key_set *keys, const kernels *simd, tier *t) {
    assert(t->gram_size + t->stride - 1 <= t->shortest);
    hashing way = grams_go_in_lanes(simd, t->gram_size, t->stride) ? HASH_IN_LANES : HASH_SINGLY;
    return hf_hash_filter_init(b, &t->grams, t->count * t->stride, t->gram_size, way) &&
           hf_hash_filter_init(b, &t->prefixes, t->count, t->prefix_size, HASH_SINGLY) &&
           init_longer_filters(b, keys, t);
}

/* ---- Stage 4: the table of runs ---- */

/* A key that ends early is padded with zeros, and so sorts before those that it begins. */
static bool build_sequels(builder *b, const key_set *keys, tier *t) {
    t->sequels = ALLOCATE(b, uint64_t, keys->list.count);
    if (!t->sequels) return false;

    for (size_t key = 0; key < keys->list.count; key++) {
        size_t size = min_size(minus(key_size(keys, key), t->prefix_size), SEQUEL_BYTES);
        if (size == 0) continue;
        uint64_t real_bytes = UINT64_MAX << 8 * (SEQUEL_BYTES - size);
        t->sequels[key] = sequel_at(key_bytes(keys, key) + t->prefix_size) & real_bytes;
    }
    return true;
}

static bool shares_prefix(const key_set *keys, size_t a, size_t b, size_t size) {
    return key_size(keys, b) >= size &&
           common_prefix(key_bytes(keys, a), key_bytes(keys, b), size) == size;
}

static void add_run(const key_set *keys, const tier *t, size_t first, size_t end) {
    uint64_t hash = hash_of(&t->prefixes, key_bytes(keys, first));
    prefix_slot *slot = slot_for(t, hash);
    if (slot->keys != 0) {
        /* An earlier run has the same tag. From now on it stands for all keys after it. */
        slot->keys = MANY_KEYS;
        return;
    }
    /* The masks change nothing, but show the compiler that the values fit. */
    *slot = (prefix_slot){.first_key = (uint32_t)first,
                          .tag = prefix_tag(hash) & TAG_MASK,
                          .keys = min_size(end - first, MANY_KEYS) & MANY_KEYS};
}

static bool init_table(builder *b, tier *t) {
    unsigned bits = log2_up(t->count) + 1;
    t->slot_shift = 64 - bits;
    t->slots = ALLOCATE(b, prefix_slot, (size_t)1 << bits);
    return t->slots != NULL;
}

/* A run takes in the longer tiers' keys too, so that any tier finds the longest key of all. Returns
 * the number of runs. */
static size_t fill_table(const key_set *keys, const tier *t) {
    size_t count = keys->list.count, runs = 0;
    for (size_t first = 0, end; first < count; first = end) {
        end = first + 1;
        if (first + KEYS_AHEAD < count) prefetch_slot(t, key_bytes(keys, first + KEYS_AHEAD));
        if (key_size(keys, first) < t->prefix_size) continue;

        bool has_own_key = tier_holds(t, key_size(keys, first));
        for (; end < count && shares_prefix(keys, first, end, t->prefix_size); end++)
            has_own_key |= tier_holds(t, key_size(keys, end));
        if (!has_own_key) continue;

        add_run(keys, t, first, end);
        runs++;
    }
    return runs;
}

/* ---- One tier ---- */

/* These write to different tables, so each may have a thread. */
enum { FILL_GRAMS, FILL_TABLE, FILL_PREFIXES, FILL_TASKS };

typedef struct {
    const key_set *keys;
    const tier *t;
    size_t runs;
} filling;

static void fill(void *context, size_t first, size_t end) {
    filling *f = context;
    for (size_t task = first; task < end; task++) {
        if (task == FILL_GRAMS) fill_grams(f->keys, f->t);
        if (task == FILL_TABLE) f->runs = fill_table(f->keys, f->t);
        if (task == FILL_PREFIXES) fill_prefixes(f->keys, f->t);
    }
}

static bool build_tier(builder *b, const key_set *keys, const hf_matcher *matcher, tier *t) {
    const kernels *simd = matcher->simd;
    t->prefix_size = min_size(t->shortest, MOST_HASHED_BYTES);
    hf_choose_grams(keys, simd, t);
    if (!init_filters(b, keys, simd, t) || !init_table(b, t)) return false;

    filling f = {.keys = keys, .t = t};
    parallel_loop tasks = {.run = fill, .context = &f, .count = FILL_TASKS, .chunk = 1};
    run_in_parallel(keys->list.count > PATTERNS_A_CHUNK ? matcher->options.threads : 1, &tasks);

    /* With over seven runs to eight keys, most runs are one key and need no narrowing. */
    bool runs_are_short = 8 * f.runs > 7 * t->count;
    if (!runs_are_short && !build_sequels(b, keys, t)) return false;
    return !simd->match_buckets || hf_buckets_build(b, keys, t);
}

/* ---- Dividing the keys ---- */

/* The length at which the tier after one that starts at `shortest` should start. */
static size_t next_tier_start(const size_t *with_length, size_t shortest) {
    /* Find the length at which the keys so far stop being few. */
    size_t length = shortest, shorter = 0;
    while (length < LENGTHS_COUNTED && shorter + with_length[length] <= FEW_KEYS)
        shorter += with_length[length++];
    bool many_follow = shorter + with_length[length] > FEW_KEYS;
    if (!many_follow) return NO_NEXT_TIER;

    /* The few are set apart if that leaves the many a much better filter. */
    bool doubles = length >= 2 * shortest;
    bool becomes_useful = length >= USEFUL_LENGTH && length >= shortest + USEFUL_GAIN;
    if (doubles || becomes_useful) return length;

    /* Very short keys are set apart even if they are many. */
    return shortest < SHORT_KEY ? USEFUL_LENGTH : NO_NEXT_TIER;
}

size_t hf_tiers_build(builder *b, const key_set *keys, const hf_matcher *matcher, tier *tiers) {
    size_t with_length[LENGTHS_COUNTED + 1] = {0};
    for (size_t key = 0; key < keys->list.count; key++)
        with_length[min_size(key_size(keys, key), LENGTHS_COUNTED)]++;

    size_t count = 0;
    for (size_t from = 0, until; from <= keys->list.longest; from = until) {
        while (from < LENGTHS_COUNTED && with_length[from] == 0) from++;
        until = count + 1 < MOST_TIERS ? next_tier_start(with_length, from) : NO_NEXT_TIER;
        if (until == NO_NEXT_TIER) until = SIZE_MAX;
        assert(until > from);

        tier *t = &tiers[count++];
        *t = (tier){.shortest = from, .longest = until - 1};
        for (size_t length = from; length < until && length <= LENGTHS_COUNTED; length++)
            t->count += with_length[length];
        if (!build_tier(b, keys, matcher, t)) return 0;
    }
    return count;
}
