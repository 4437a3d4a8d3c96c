/* The filter for a few patterns: see multi/buckets.h. */

typedef enum { LOW_NIBBLES, BOTH_NIBBLES } tested_nibbles;

/* The filter as the loop keeps it in registers. */
typedef struct {
    const uint8_t *text[MAX_BUCKET_OFFSETS]; /* shifted by the offset */
    vec low[MAX_BUCKET_OFFSETS], high[MAX_HIGH_NIBBLE_OFFSETS];
} loaded_buckets;

/* Bit i: the start at + i passes. Each byte of `alive` holds the buckets that still fit its start.
 */
ALWAYS_INLINE uint64_t buckets_64(const loaded_buckets *tables, size_t count, tested_nibbles tested,
                                  size_t at) {
    uint64_t failed = 0;
    UNROLLED for (size_t part = 0; part < 64; part += VECTOR_BYTES) {
        vec alive = v_splat(0xFF);
        UNROLLED for (size_t i = 0; i < count; i++) {
            vec bytes = v_load(tables->text[i] + at + part);
            alive &= v_lookup(tables->low[i], bytes & 15);
            if (tested == BOTH_NIBBLES) alive &= v_lookup(tables->high[i], bytes >> 4);
        }
        failed |= v_zero_bits(alive) << part;
    }
    return ~failed;
}

ALWAYS_INLINE size_t match_buckets_with(const bucket_filter *filter, size_t count,
                                        tested_nibbles tested, const uint8_t *text, size_t starts,
                                        candidate_word *found) {
    loaded_buckets tables;
    UNROLLED for (size_t i = 0; i < count; i++) {
        tables.text[i] = text + filter->offset[i];
        tables.low[i] = v_table(filter->low[i]);
        if (tested == BOTH_NIBBLES) tables.high[i] = v_table(filter->high[i]);
    }

    candidate_word *out = found;
    size_t at = 0;
    for (; at + 64 <= starts; at += 64) {
        prefetch_ahead(text + at, PREFETCH_DISTANCE);
        out = keep_if_any(out, buckets_64(&tables, count, tested, at), at);
    }
    if (at < starts) {
        uint64_t wanted = low_mask(starts - at);
        out = keep_if_any(out, buckets_64(&tables, count, tested, at) & wanted, at);
    }
    return (size_t)(out - found);
}

/* With `count` a constant, the loops over offsets unroll and their tables stay in registers. */
static size_t match_buckets(const bucket_filter *filter, const uint8_t *text, size_t starts,
                            candidate_word *found) {
    switch (filter->count) {
    case 1: return match_buckets_with(filter, 1, BOTH_NIBBLES, text, starts, found);
    case 2: return match_buckets_with(filter, 2, BOTH_NIBBLES, text, starts, found);
    case 3: return match_buckets_with(filter, 3, BOTH_NIBBLES, text, starts, found);
    case 4:
        if (filter->tests_high)
            return match_buckets_with(filter, 4, BOTH_NIBBLES, text, starts, found);
        return match_buckets_with(filter, 4, LOW_NIBBLES, text, starts, found);
    case 5: return match_buckets_with(filter, 5, LOW_NIBBLES, text, starts, found);
    case 6: return match_buckets_with(filter, 6, LOW_NIBBLES, text, starts, found);
    case 7: return match_buckets_with(filter, 7, LOW_NIBBLES, text, starts, found);
    default:
        return match_buckets_with(filter, MAX_BUCKET_OFFSETS, LOW_NIBBLES, text, starts, found);
    }
}
