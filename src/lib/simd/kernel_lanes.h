/* The scans of approx/lanes.h. Every lane is one byte. */

/* ---- Stripes ---- */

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

/* ---- Edits ---- */

enum { LANE_BLOCK_ROWS = 8 };

/* Eight rows of Myers's column, for every stripe. */
typedef struct {
    vec matches; /* the table from a nibble to its rows */
    vec plus, minus;
} lane_block;

/* A row's difference from one column to the next, as two tests: 0xFF if true. */
typedef struct {
    vec does_not_rise, falls;
} lane_carry;

/* advance_block of verify/myers.c, on bytes. It has
 *
 *     rises = minus | ~(level_from_above | plus)      plus  = falls | ~(level_from_left | rises)
 *                                                     minus = rises & level_from_left
 *
 * With `stays` for ~rises, De Morgan's laws turn each negation into an and-not, which vectors have:
 *
 *     stays = ~minus & (level_from_above | plus)      plus  = falls | (~level_from_left & stays)
 *                                                     minus = ~stays & level_from_left
 *
 * Bytes have no shift, so x << 1 is x + x, and subtracting a true test adds the carried bit. */
ALWAYS_INLINE lane_carry advance_lanes(lane_block *block, vec nibbles, lane_carry above) {
    vec match = v_lookup(block->matches, nibbles);
    vec level_from_left = match | block->minus;
    match |= -above.falls;
    vec level_from_above = (((match & block->plus) + block->plus) ^ block->plus) | match;

    vec stays = ~block->minus & (level_from_above | block->plus);
    vec falls = block->plus & level_from_above;
    lane_carry below = {.does_not_rise = v_top_bit_set(stays), .falls = v_top_bit_set(falls)};

    stays = stays + stays - above.does_not_rise;
    falls = falls + falls - above.falls;
    block->plus = falls | (~level_from_left & stays);
    block->minus = ~stays & level_from_left;
    return below;
}

/* Rows that match everything pad the first block, so that the pattern's last row is the last
 * block's top bit. */
ALWAYS_INLINE lane_block load_block(const lane_pattern *pattern, size_t block) {
    size_t padding = round_up(pattern->count, LANE_BLOCK_ROWS) - pattern->count;
    size_t padded_here = block == 0 ? padding : 0;

    vec differs = v_splat(0);
    for (size_t bit = LANE_BLOCK_ROWS; bit-- > 0;) {
        differs += differs;
        if (bit >= padded_here)
            differs += v_table(pattern->differs[block * LANE_BLOCK_ROWS + bit - padding]);
    }
    return (lane_block){.matches = ~differs, .plus = v_splat((uint8_t)(0xFF << padded_here))};
}

/* The scan leaves memory idle, so each group fetches as much of the next text as it covers. */
ALWAYS_INLINE void prefetch_upcoming(const striped_text *stripes, size_t group) {
    const size_t group_bytes = (size_t)STRIPE_GROUP * VECTOR_BYTES;
    UNROLLED for (size_t line = 0; line < group_bytes; line += 64) {
        prefetch_ahead(stripes->upcoming, group * group_bytes + line);
    }
}

/* Each column waits for the last, and one block is too little work to fill that wait. So the
 * columns can be divided into "legs" that advance in step, each after a lead-in of its own. A later
 * leg's lead-in is the columns just before it. */
enum { MOST_LEGS = 2 };

ALWAYS_INLINE size_t legs_for(size_t block_count) {
    return block_count == 1 ? MOST_LEGS : 1;
}

typedef struct {
    size_t first_group; /* of columns, counted from the start of the stripes' lead-in */
    lane_block *blocks;
    vec score;
    vec least; /* of the scores in the current group */
} lane_leg;

ALWAYS_INLINE void advance_leg(lane_leg *leg, size_t block_count, vec nibbles) {
    const vec all = v_splat(0xFF);
    lane_carry carry = {.does_not_rise = all};
    _Pragma("GCC unroll 4") for (size_t b = 0; b < block_count; b++) {
        carry = advance_lanes(&leg->blocks[b], nibbles, carry);
    }

    /* A true test is -1: this adds 1 for a rise and takes 1 for a fall. */
    leg->score += carry.does_not_rise + carry.falls - all;
    leg->least = v_min(leg->least, leg->score);
}

/* Marks `group` in each stripe whose least score is within k. Group 0 follows the lead-in. */
ALWAYS_INLINE void mark_close(uint64_t *marks, size_t groups, size_t group, vec least, vec k) {
    for (uint64_t close = v_zero_bits(v_min(least, k) ^ least); close; close &= close - 1) {
        size_t mark = lowest_bit(close) * groups + group;
        marks[mark / 64] |= (uint64_t)1 << mark % 64;
    }
}

/* `blocks` has room for `block_count` in each leg. */
ALWAYS_INLINE void myers_lanes_with(const lane_pattern *pattern, size_t block_count,
                                    size_t leg_count, const striped_text *stripes, uint64_t *marks,
                                    lane_block *blocks) {
    const size_t groups = stripes->length / STRIPE_GROUP;
    const size_t lead_in_groups = stripes->lead_in / STRIPE_GROUP;
    const size_t leg_groups = divide_up(groups, leg_count);
    const uint8_t *columns = stripes->columns;
    const vec k = v_splat(pattern->k);

    /* If the groups do not divide evenly, the last leg starts early. Marking twice is harmless. */
    lane_leg legs[MOST_LEGS];
    UNROLLED for (size_t l = 0; l < leg_count; l++) {
        legs[l] = (lane_leg){.first_group = min_size(l * leg_groups, groups - leg_groups),
                             .blocks = blocks + l * block_count,
                             .score = v_splat((uint8_t)pattern->count)};
        _Pragma("GCC unroll 4") for (size_t b = 0; b < block_count; b++) {
            legs[l].blocks[b] = load_block(pattern, b);
        }
    }

    for (size_t step = 0; step < lead_in_groups + leg_groups; step++) {
        UNROLLED for (size_t l = 0; l < leg_count; l++) {
            prefetch_upcoming(stripes, legs[l].first_group + step);
            legs[l].least = v_splat(0xFF);
        }
        for (size_t i = 0; i < STRIPE_GROUP; i++) {
            UNROLLED for (size_t l = 0; l < leg_count; l++) {
                size_t column = (legs[l].first_group + step) * STRIPE_GROUP + i;
                advance_leg(&legs[l], block_count, v_load(columns + column * VECTOR_BYTES));
            }
        }
        if (step < lead_in_groups) continue;
        UNROLLED for (size_t l = 0; l < leg_count; l++) {
            mark_close(marks, groups, legs[l].first_group + step - lead_in_groups, legs[l].least,
                       k);
        }
    }
}

/* A few blocks stay in registers, if their number is a constant. */
ALWAYS_INLINE void myers_lanes_in_registers(const lane_pattern *pattern, size_t block_count,
                                            const striped_text *stripes, uint64_t *marks) {
    lane_block blocks[4];
    assert(block_count * legs_for(block_count) <= COUNT_OF(blocks));
    myers_lanes_with(pattern, block_count, legs_for(block_count), stripes, marks, blocks);
}

static void myers_lanes(const lane_pattern *pattern, const striped_text *stripes, uint64_t *marks) {
    memset(marks, 0, divide_up(stripes->length / STRIPE_GROUP * VECTOR_BYTES, 64) * sizeof *marks);
    lane_block blocks[MAX_LANE_ROWS / LANE_BLOCK_ROWS];
    size_t block_count = divide_up(pattern->count, LANE_BLOCK_ROWS);
    switch (block_count) {
    case 1: myers_lanes_in_registers(pattern, 1, stripes, marks); break;
    case 2: myers_lanes_in_registers(pattern, 2, stripes, marks); break;
    case 3: myers_lanes_in_registers(pattern, 3, stripes, marks); break;
    case 4: myers_lanes_in_registers(pattern, 4, stripes, marks); break;
    default: myers_lanes_with(pattern, block_count, 1, stripes, marks, blocks); break;
    }
}

/* ---- Mismatches ---- */

/* Each row's table is loaded once for several vectors of starts. */
static void mismatch_lanes(const lane_pattern *pattern, const uint8_t *nibbles, size_t starts,
                           uint64_t *marks) {
    enum { VECTORS = 8, BATCH = VECTORS * VECTOR_BYTES };
    for (size_t at = 0; at < starts; at += BATCH) {
        vec counts[VECTORS] = {0};
        for (size_t row = 0; row < pattern->count; row++) {
            vec table = v_table(pattern->differs[row]);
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
