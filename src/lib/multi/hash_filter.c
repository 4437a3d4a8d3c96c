#include "hash_filter.h"

enum { CACHED_WORD_BITS = 15 /* 256 KiB */ };

hasher hf_hasher_for(size_t bytes) {
    static const uint64_t constants[HASHED_WORDS] = {HASH_FIRST, HASH_SECOND, 0xA0761D6478BD642FU,
                                                     0xE7037ED1A0B428DBU};
    hasher h = {divide_up(bytes, 8)};
    for (size_t i = 0; i < h.words; i++)
        h.multiplier[i] = constants[i] << 8 * minus(8 * (i + 1), bytes);
    return h;
}

bool hf_hash_filter_init(builder *b, hash_filter *filter, size_t members) {
    filter->packed = members > MOST_IN_BYTE_CELLS;
    size_t bits = min_size(log2_up(members) + 9, BYTE_CELL_BITS);
    /* A word for each member while that stays in cache, and never fewer than 16 bits each. */
    if (filter->packed)
        bits = max_size(min_size(log2_up(members), CACHED_WORD_BITS), log2_up(members / 4));
    filter->shift = 64 - (unsigned)bits;
    filter->cells = hf_allocate(b, (size_t)1 << bits, filter->packed ? sizeof(uint64_t) : 1);
    return filter->cells != NULL;
}
