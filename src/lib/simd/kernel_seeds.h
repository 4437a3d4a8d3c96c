/* The first steps of a search by seeds: from classes to buckets. See seeds/search.h. */

enum { SEED_LANES = VECTOR_BYTES / 4 };

typedef uint32_t seed_vec __attribute__((vector_size(VECTOR_BYTES)));

ALWAYS_INLINE seed_vec load_words(const uint32_t *words) {
    seed_vec v;
    memcpy(&v, words, sizeof v);
    return v;
}

/* Each word is four bytes, `step` apart. The compiler vectorises this. */
ALWAYS_INLINE void join_bytes(const uint8_t *bytes, size_t step, size_t count,
                              uint32_t *restrict words) {
    for (size_t at = 0; at < count; at++) {
        uint16_t low = (uint16_t)(bytes[at] | bytes[at + step] << 8);
        uint16_t high = (uint16_t)(bytes[at + 2 * step] | bytes[at + 3 * step] << 8);
        words[at] = low | (uint32_t)high << 16;
    }
}

static void spell_words(const uint8_t *classes, class_kind kind, size_t count, uint32_t *words) {
    if (kind == BYTE_CLASSES) {
        join_bytes(classes, 1, count, words);
        return;
    }

    /* First each byte takes four classes. No class reaches its byte's top, so shifting whole words
     * shifts each byte. */
    uint8_t fours[SEED_BATCH + 3 * SEED_MARGIN];
    for (size_t at = 0; at < count + 12; at += VECTOR_BYTES) {
        seed_vec packed = {0};
        UNROLLED for (unsigned i = 0; i < 4; i++) {
            packed |= (seed_vec)v_load(classes + at + i) << 2 * i;
        }
        v_store(fours + at, (vec)packed);
    }
    join_bytes(fours, 4, count, words);
}

static void prepare_batch(const uint8_t *classes, class_kind kind, size_t places,
                          seed_batch *batch) {
    batch->places = places;
    spell_words(classes, kind, round_up(places + SEED_MARGIN, SEED_MARGIN), batch->words);

    const uint8_t *first = classes - SEED_MARGIN;
    for (unsigned plane = 0; plane < text_planes(kind); plane++) {
        for (size_t at = 0; at < places + 2 * SEED_MARGIN; at += VECTOR_BYTES) {
            uint64_t bits = v_high_bits((vec)((seed_vec)v_load(first + at) << (7 - plane)));
            memcpy(&batch->planes[plane][at / 8], &bits, VECTOR_BYTES / 8);
        }
    }
}

ALWAYS_INLINE void hash_places_with(const seed_fields *fields, size_t field_count,
                                    const seed_batch *batch, uint32_t *restrict hashes) {
    const seed_fields f = *fields;
    for (size_t at = 0; at < batch->places; at += SEED_LANES) {
        seed_vec hash = {0};
        UNROLLED for (size_t i = 0; i < field_count; i++) {
            seed_vec words = load_words(batch->words + at + f.at[i].offset);
            hash += (words & f.at[i].mask) * f.at[i].multiplier;
        }
        memcpy(hashes + at, &hash, sizeof hash);
    }
}

static void hash_places(const seed_fields *fields, const seed_batch *batch, uint32_t *hashes) {
    switch (fields->count) {
    case 1: hash_places_with(fields, 1, batch, hashes); break;
    case 2: hash_places_with(fields, 2, batch, hashes); break;
    case 3: hash_places_with(fields, 3, batch, hashes); break;
    default: hash_places_with(fields, MOST_SEED_FIELDS, batch, hashes); break;
    }
}

/* Bit i: the seed with hashes[i] may be present. There is no branch to mispredict, and no store
 * whose address waits for a load, which was measured to make the cache misses take turns. */
ALWAYS_INLINE uint64_t present_among_64(const seed_table *table, const uint32_t *hashes,
                                        const uint32_t *cells) {
    uint64_t bits = 0;
#if VECTOR_HAS_LOOKUP
    UNROLLED for (size_t at = 0; at < 64; at += SEED_LANES) {
        seed_vec hash = load_words(hashes + at), cell = v_gather(table->present, cells + at);
        seed_vec both =
            cell << FIRST_PRESENT_BIT(table, hash) & cell << SECOND_PRESENT_BIT(table, hash);
        bits |= v_word_high_bits(both) << at;
    }
#else
    UNROLLED for (size_t i = 64; i > 0; i--) {
        uint32_t hash = hashes[i - 1], cell = table->present[cells[i - 1]];
        uint32_t both =
            cell << FIRST_PRESENT_BIT(table, hash) & cell << SECOND_PRESENT_BIT(table, hash);
        bits = 2 * bits + (both >> 31);
    }
#endif
    return bits;
}

/* Lists the indexes of the hashes that may be present. */
static size_t list_present(const seed_table *shared_table, size_t count, bucket_list *found) {
    const seed_table table = *shared_table; /* a copy, which no store can alias */
    const size_t word_count = divide_up(count, 64);
    uint32_t *hashes = found->hashes, *cells = found->first;
    memset(hashes + count, 0, (64 * word_count - count) * sizeof *hashes);
    for (size_t at = 0; at < 64 * word_count; at += SEED_LANES) {
        seed_vec cell = PRESENT_CELL(&table, load_words(hashes + at));
        memcpy(cells + at, &cell, sizeof cell);
    }

    if (table.is_far) {
        UNROLLED for (size_t i = 0; i < 64 * word_count; i++)
            prefetch_far(&table.present[cells[i]]);
    }

    candidate_word words[CANDIDATE_WORDS(SEED_BATCH)];
    for (size_t at = 0; at < count; at += 64) {
        uint64_t bits = present_among_64(&table, hashes + at, cells + at);
        words[at / 64] =
            (candidate_word){.bits = bits & UINT64_MAX >> minus(at + 64, count), .at = at};
    }
    return list_bits(words, word_count, 1, found->place);
}

static void find_buckets(const seed_table *table, const seed_fields *fields,
                         const seed_batch *batch, const place_list *among, bucket_list *found) {
    hash_places(fields, batch, found->hashes);
    for (size_t i = 0; among && i < among->count; i++)
        found->hashes[i] = found->hashes[among->at[i]];
    size_t count = list_present(table, among ? among->count : batch->places, found);

    /* No load here waits for another, so many cache misses are under way at once. */
    const uint32_t *first_entry = table->first_entry;
    const unsigned shift = table->bucket_shift;
    for (size_t i = 0; i < count; i++)
        prefetch_far(first_entry + (found->hashes[found->place[i]] >> shift));
    for (size_t i = 0; i < count; i++) {
        const uint32_t *bounds = first_entry + (found->hashes[found->place[i]] >> shift);
        found->first[i] = bounds[0];
        found->end[i] = bounds[1];
    }
    for (size_t i = 0; among && i < count; i++) found->place[i] = among->at[found->place[i]];
    found->count = count;
}
