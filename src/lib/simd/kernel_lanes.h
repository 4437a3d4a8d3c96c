/* The filters for approximate search: see approx/lanes.h. Every lane is one byte. */

/* Four rounds of interleaving transpose a 16 x 16 matrix of bytes, in each lane of the vectors. */
ALWAYS_INLINE void transpose(vec rows[STRIPE_GROUP]) {
    UNROLLED for (size_t round = 0; round < 4; round++) {
        vec mixed[STRIPE_GROUP];
        UNROLLED for (size_t i = 0; i < STRIPE_GROUP / 2; i++) {
            mixed[2 * i] = v_zip_low(rows[i], rows[i + STRIPE_GROUP / 2]);
            mixed[2 * i + 1] = v_zip_high(rows[i], rows[i + STRIPE_GROUP / 2]);
        }
        UNROLLED for (size_t i = 0; i < STRIPE_GROUP; i++) rows[i] = mixed[i];
    }
}

static void cut_stripes(const uint8_t *nibbles, const striped_text *stripes) {
    const size_t length = stripes->length, columns = stripes->lead_in + length;
    const uint8_t *first = nibbles - stripes->lead_in;
    uint8_t *out = stripes->columns;
    for (size_t column = 0; column < columns; column += STRIPE_GROUP) {
        vec rows[STRIPE_GROUP];
        UNROLLED for (size_t i = 0; i < STRIPE_GROUP; i++) {
            rows[i] = v_load_lanes(first + i * length + column, STRIPE_GROUP * length);
        }
        transpose(rows);
        UNROLLED for (size_t i = 0; i < STRIPE_GROUP; i++) {
            v_store(out + (column + i) * VECTOR_BYTES, rows[i]);
        }
    }
}

/* Eight rows of Myers's column, for every stripe. */
typedef struct {
    vec matches; /* the table from a nibble to its rows */
    vec plus, minus;
} lane_block;

/* The horizontal difference in a row, as two tests. */
typedef struct {
    vec does_not_rise, falls;
} lane_carry;

/* As advance_block in approx/myers.c, with `rises` negated, which saves two operations. */
ALWAYS_INLINE lane_carry advance_lanes(lane_block *block, vec nibbles, lane_carry above) {
    vec match = v_lookup(block->matches, nibbles), vertical = match | block->minus;
    match |= -above.falls;
    vec horizontal = (((match & block->plus) + block->plus) ^ block->plus) | match;
    vec level = ~block->minus & (horizontal | block->plus), falls = block->plus & horizontal;
    lane_carry below = {v_top_bit_set(level), v_top_bit_set(falls)};
    level = level + level - above.does_not_rise;
    falls = falls + falls - above.falls;
    block->plus = falls | (~vertical & level);
    block->minus = ~level & vertical;
    return below;
}

/* Rows that match everything pad the first block, so the pattern ends on the last block's top bit.
 */
ALWAYS_INLINE lane_block load_block(const lane_pattern *pattern, size_t block) {
    size_t padding = round_up(pattern->count, 8) - pattern->count;
    uint8_t table[16] = {0}, plus = 0;
    for (size_t bit = 0, row = 8 * block; bit < 8; bit++, row++) {
        uint32_t matching = row < padding ? UINT16_MAX : pattern->matching[row - padding];
        for (size_t nibble = 0; nibble < 16; nibble++)
            table[nibble] |= (uint8_t)((matching >> nibble & 1) << bit);
        plus |= (uint8_t)((row >= padding) << bit);
    }
    return (lane_block){v_table(table), v_splat(plus), v_splat(0)};
}

ALWAYS_INLINE void myers_lanes_with(const lane_pattern *pattern, size_t block_count,
                                    const striped_text *stripes, uint64_t *marks) {
    lane_block blocks[MAX_LANE_ROWS / 8];
    _Pragma("GCC unroll 4") for (size_t b = 0; b < block_count; b++) blocks[b] =
        load_block(pattern, b);
    const size_t groups = stripes->length / STRIPE_GROUP, skipped = stripes->lead_in / STRIPE_GROUP;
    const uint8_t *column = stripes->columns;
    const vec k = v_splat(pattern->k), all = v_splat(0xFF);
    vec score = v_splat((uint8_t)pattern->count);
    for (size_t group = 0; group < skipped + groups; group++) {
        vec least = all;
        for (size_t i = 0; i < STRIPE_GROUP; i++, column += VECTOR_BYTES) {
            vec nibbles = v_load(column);
            lane_carry carry = {all, v_splat(0)};
            _Pragma("GCC unroll 4") for (size_t b = 0; b < block_count; b++) {
                carry = advance_lanes(&blocks[b], nibbles, carry);
            }
            score += carry.does_not_rise + carry.falls - all;
            least = v_min(least, score);
        }
        uint64_t close = group < skipped ? 0 : v_zero_bits(v_min(least, k) ^ least);
        for (; close; close &= close - 1) {
            size_t mark = lowest_bit(close) * groups + group - skipped;
            marks[mark / 64] |= (uint64_t)1 << mark % 64;
        }
    }
}

static void myers_lanes(const lane_pattern *pattern, const striped_text *stripes, uint64_t *marks) {
    memset(marks, 0, divide_up(stripes->length / STRIPE_GROUP * VECTOR_BYTES, 64) * sizeof *marks);
    size_t blocks = divide_up(pattern->count, 8);
    switch (blocks) {
    case 1: myers_lanes_with(pattern, 1, stripes, marks); break;
    case 2: myers_lanes_with(pattern, 2, stripes, marks); break;
    case 3: myers_lanes_with(pattern, 3, stripes, marks); break;
    case 4: myers_lanes_with(pattern, 4, stripes, marks); break;
    default: myers_lanes_with(pattern, blocks, stripes, marks); break;
    }
}

/* Each row's table is loaded once for several vectors of starts. */
static void mismatch_lanes(const lane_pattern *pattern, const uint8_t *nibbles, size_t starts,
                           uint64_t *marks) {
    enum { VECTORS = 8, BATCH = VECTORS * VECTOR_BYTES };
    uint8_t differs[MAX_LANE_ROWS][16];
    for (size_t row = 0; row < pattern->count; row++)
        for (size_t nibble = 0; nibble < 16; nibble++)
            differs[row][nibble] = !(pattern->matching[row] >> nibble & 1);
    for (size_t at = 0; at < starts; at += BATCH) {
        vec counts[VECTORS] = {0};
        for (size_t row = 0; row < pattern->count; row++) {
            vec table = v_table(differs[row]);
            UNROLLED for (size_t i = 0; i < VECTORS; i++) {
                counts[i] += v_lookup(table, v_load(nibbles + at + row + i * VECTOR_BYTES));
            }
        }
        UNROLLED for (size_t i = 0; i < VECTORS; i++) {
            uint64_t close = v_zero_bits(v_min(counts[i], v_splat(pattern->k)) ^ counts[i]);
            memcpy((uint8_t *)marks + (at + i * VECTOR_BYTES) / 8, &close, VECTOR_BYTES / 8);
        }
    }
}
