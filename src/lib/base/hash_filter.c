#include "hash_filter.h"

enum { CACHED_CELL_BITS = 16 /* 256 KiB */, MOST_LANE_CELL_BITS = 22 };

bool hf_hash_filter_init(builder *b, hash_filter *filter, size_t members, size_t member_size,
                         bool in_lanes) {
    static const uint64_t constants[HASHED_WORDS] = {HASH_FIRST, HASH_SECOND, 0xA0761D6478BD642FU,
                                                     0xE7037ED1A0B428DBU};
    *filter =
        (hash_filter){member_size, divide_up(member_size, 8),
                      .packed = in_lanes || members > MOST_IN_BYTE_CELLS, .in_lanes = in_lanes};
    for (size_t i = 0; i < filter->words; i++)
        filter->multiplier[i] = constants[i] << 8 * minus(8 * (i + 1), member_size);
    size_t bits = min_size(log2_up(members) + 9, BYTE_CELL_BITS);
    /* Two cells for each member while that stays in cache, and never fewer than 16 bits each. */
    if (filter->packed)
        bits =
            max_size(min_size(log2_up(2 * members + 1024), CACHED_CELL_BITS), log2_up(members / 2));
    if (in_lanes) bits = min_size(bits, MOST_LANE_CELL_BITS);
    filter->shift = 64 - (unsigned)bits;
    filter->cells = hf_allocate(b, (size_t)1 << bits, filter->packed ? sizeof(uint32_t) : 1);
    return filter->cells != NULL;
}

static uint64_t lane_hash(const uint8_t *bytes, size_t size) {
    uint64_t word = load_64(bytes) & UINT64_MAX >> (64 - 8 * size);
    return (uint64_t)((uint32_t)word * EARLY_MULTIPLIER + (uint32_t)(word >> 32) * LATE_MULTIPLIER)
           << 32;
}

static void set_cell(const hash_filter *filter, uint64_t hash) {
    if (filter->packed)
        ((uint32_t *)filter->cells)[hash >> filter->shift] |=
            1U << 31 >> cell_bit(filter, hash, 1) | 1U << 31 >> cell_bit(filter, hash, 2);
    else
        ((uint8_t *)filter->cells)[hash >> filter->shift] = 1;
}

void hf_filter_write(filter_writer *writer, const uint8_t *bytes) {
    const hash_filter *filter = writer->filter;
    uint64_t *oldest = &writer->waiting[writer->added % WRITES_DELAYED];
    if (writer->added++ >= WRITES_DELAYED) set_cell(filter, *oldest);
    *oldest = filter->in_lanes ? lane_hash(bytes, filter->size) : hash_of(filter, bytes);
    if (filter->packed) __builtin_prefetch((uint32_t *)filter->cells + (*oldest >> filter->shift));
}

void hf_filter_finish(const filter_writer *writer) {
    for (size_t i = 0; i < min_size(writer->added, WRITES_DELAYED); i++)
        set_cell(writer->filter, writer->waiting[i]);
}
