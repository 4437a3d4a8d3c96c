#include "kmer_filters.h"

#include "common/parallel.h"
#include "gram_choice.h"

enum { CELL_BATCH = 128 /* enough for their cache misses to overlap */ };

static uint32_t *cell_of(const hash_filter *filter, uint64_t hash) {
    return (uint32_t *)filter->cells + (hash >> filter->shift);
}

static uint32_t bits_of(const hash_filter *filter, uint64_t hash) {
    const uint32_t top = 1U << 31;
    return top >> cell_bit(filter, hash, 1) | top >> cell_bit(filter, hash, 2);
}

/* Hashing more words than a filter has does no harm, so two sizes of hash serve them all. */
ALWAYS_INLINE uint64_t padded_hash(const hash_filter *filter, const uint8_t *bytes) {
    if (filter->words <= 2) return hash_words(filter, 2, bytes);
    return hash_words(filter, HASHED_WORDS, bytes);
}
_Static_assert((int)MOST_HASHED_BYTES <= (int)PATTERN_PADDING, "words are read past the patterns");

/* ---- Building ---- */

typedef struct {
    const kmer_filters *filters;
    const packed_patterns *patterns;
} filling;

/* Adds `count` strings that lie `step` bytes apart. Other threads may be adding too. */
static void add_strings(const hash_filter *shared, const uint8_t *bytes, size_t step,
                        size_t count) {
    assert(count <= CELL_BATCH);
    const hash_filter filter = *shared; /* a copy, which no store can alias */
    uint64_t hashes[CELL_BATCH];
    for (size_t i = 0; i < count; i++) {
        hashes[i] = padded_hash(&filter, bytes + i * step);
        prefetch_far(cell_of(&filter, hashes[i]));
    }
    for (size_t i = 0; i < count; i++)
        __atomic_fetch_or(cell_of(&filter, hashes[i]), bits_of(&filter, hashes[i]),
                          __ATOMIC_RELAXED);
}

static void add_patterns(void *context, size_t first, size_t end) {
    const filling *f = context;
    size_t size = f->patterns->longest;
    for (; first < end; first += CELL_BATCH) {
        size_t count = min_size(end - first, CELL_BATCH);
        const uint8_t *bytes = f->patterns->bytes + first * size;
        for (size_t at = 0; at < f->filters->stride; at++)
            add_strings(&f->filters->grams, bytes + at, size, count);
        add_strings(&f->filters->prefixes, bytes, size, count);
    }
}

static bool init_packed(builder *b, hash_filter *filter, size_t members, size_t member_size) {
    size_t room = max_size(members, MOST_IN_BYTE_CELLS + 1);
    return hf_hash_filter_init(b, filter, room, member_size, HASH_SINGLY);
}

bool hf_kmer_filters_build(builder *b, kmer_filters *filters, const hf_matcher *matcher) {
    const packed_patterns *patterns = &matcher->patterns;

    /* Grams are chosen as for a tier of all the patterns. That does not need them sorted. */
    tier all = {.shortest = patterns->shortest,
                .longest = patterns->longest,
                .count = patterns->count,
                .prefix_size = min_size(patterns->shortest, MOST_HASHED_BYTES)};
    hf_choose_grams(&(key_set){.list = *patterns}, matcher->simd, &all);
    filters->stride = all.stride;
    if (!init_packed(b, &filters->grams, all.count * all.stride, all.gram_size) ||
        !init_packed(b, &filters->prefixes, all.count, all.prefix_size))
        return false;

    filling f = {.filters = filters, .patterns = patterns};
    parallel_loop adding = {
        .run = add_patterns, .context = &f, .count = all.count, .chunk = PATTERNS_A_CHUNK};
    run_in_parallel(matcher->options.threads, &adding);
    return true;
}

/* ---- Searching ---- */

/* For a string so near the end of the text that whole words cannot be read. */
NEVER_INLINE uint64_t hash_of_copy(const hash_filter *filter, const uint8_t *bytes) {
    uint8_t copy[MOST_HASHED_BYTES] = {0};
    memcpy(copy, bytes, filter->size);
    return padded_hash(filter, copy);
}

size_t hf_keep_passing(const hash_filter *filter, const uint8_t *text, size_t size,
                       uint16_t *places, size_t count) {
    const hash_filter own = *filter; /* a copy, which no store can alias */
    size_t safe_end = minus(size, MOST_HASHED_BYTES), kept = 0;
    for (size_t first = 0; first < count; first += CELL_BATCH) {
        size_t batch = min_size(count - first, CELL_BATCH);
        uint64_t hashes[CELL_BATCH];
        for (size_t i = 0; i < batch; i++) {
            size_t at = places[first + i];
            hashes[i] =
                at < safe_end ? padded_hash(&own, text + at) : hash_of_copy(filter, text + at);
            prefetch_far(cell_of(&own, hashes[i]));
        }

        /* The answers are stored at fixed places first. A store whose address depended on one would
         * make the loads take turns. */
        bool passes[CELL_BATCH];
        for (size_t i = 0; i < batch; i++) {
            uint32_t bits = bits_of(&own, hashes[i]);
            passes[i] = (*cell_of(&own, hashes[i]) & bits) == bits;
        }

        /* Each place is written, and the list grows by the answer: no branch depends on that. */
        for (size_t i = 0; i < batch; i++) {
            places[kept] = places[first + i];
            kept += passes[i];
        }
    }
    return kept;
}
