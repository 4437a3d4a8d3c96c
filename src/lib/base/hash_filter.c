#include "hash_filter.h"

/* Sizes of tables, as the bits in a cell's number. */
enum {
    BYTE_CELLS_A_MEMBER_BITS = 9, /* 512 cells for each member, while there is room */
    CACHED_CELL_BITS = 16,        /* 256 KiB of packed cells */
    MOST_LANE_CELL_BITS = 32 - 2 * BIT_NUMBER_BITS /* what a 32-bit hash has left */
};

enum { FEWEST_PACKED_CELLS = 1024 };

static size_t cell_number_bits(const hash_filter *filter, size_t members) {
    if (filter->layout == BYTE_CELLS)
        return min_size(log2_up(members) + BYTE_CELLS_A_MEMBER_BITS, BYTE_CELL_BITS);

    /* Two cells for each member while that stays in cache, and never less than half a cell. */
    size_t bits = min_size(log2_up(2 * members + FEWEST_PACKED_CELLS), CACHED_CELL_BITS);
    bits = max_size(bits, log2_up(members / 2));
    return filter->way == HASH_IN_LANES ? min_size(bits, MOST_LANE_CELL_BITS) : bits;
}

bool hf_hash_filter_init(builder *b, hash_filter *filter, size_t members, size_t member_size,
                         hashing way) {
    static const uint64_t constants[HASHED_WORDS] = {HASH_FIRST, HASH_SECOND, HASH_THIRD,
                                                     HASH_FOURTH};
    assert(member_size > 0 && member_size <= MOST_HASHED_BYTES);

    bool packed = way == HASH_IN_LANES || members > MOST_IN_BYTE_CELLS;
    *filter = (hash_filter){.size = member_size,
                            .words = divide_up(member_size, 8),
                            .layout = packed ? PACKED_CELLS : BYTE_CELLS,
                            .way = way};
    for (size_t i = 0; i < filter->words; i++) {
        size_t unwanted_bytes = minus(8 * (i + 1), member_size);
        filter->multiplier[i] = constants[i] << 8 * unwanted_bytes;
    }

    size_t bits = cell_number_bits(filter, members);
    filter->shift = 64 - (unsigned)bits;
    filter->cells = hf_allocate(b, (size_t)1 << bits, packed ? sizeof(uint32_t) : 1);
    return filter->cells != NULL;
}

/* The hash that the kernel computes in lanes, moved to the top of 64 bits to serve like any other.
 */
static uint64_t lane_hash(const uint8_t *bytes, size_t size) {
    uint64_t word = load_64(bytes) & low_mask(8 * size);
    uint32_t hash = (uint32_t)word * EARLY_MULTIPLIER + (uint32_t)(word >> 32) * LATE_MULTIPLIER;
    return (uint64_t)hash << 32;
}

static void set_cell(const hash_filter *filter, uint64_t hash) {
    size_t cell = hash >> filter->shift;
    if (filter->layout == BYTE_CELLS) {
        ((uint8_t *)filter->cells)[cell] = 1;
        return;
    }
    const uint32_t top = 1U << 31;
    ((uint32_t *)filter->cells)[cell] |=
        top >> cell_bit(filter, hash, 1) | top >> cell_bit(filter, hash, 2);
}

void hf_filter_write(filter_writer *writer, const uint8_t *bytes) {
    const hash_filter *filter = writer->filter;
    uint64_t *oldest = &writer->waiting[writer->added % WRITES_DELAYED];
    if (writer->added++ >= WRITES_DELAYED) set_cell(filter, *oldest);

    uint64_t hash =
        filter->way == HASH_IN_LANES ? lane_hash(bytes, filter->size) : hash_of(filter, bytes);
    *oldest = hash;
    if (filter->layout == PACKED_CELLS)
        __builtin_prefetch((uint32_t *)filter->cells + (hash >> filter->shift));
}

void hf_filter_finish(const filter_writer *writer) {
    for (size_t i = 0; i < min_size(writer->added, WRITES_DELAYED); i++)
        set_cell(writer->filter, writer->waiting[i]);
}
