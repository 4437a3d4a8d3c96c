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

/* Every place is written, and kept only if its bit is set, so that nothing is mispredicted. */
ALWAYS_INLINE size_t list_present(const seed_table *table, const uint32_t *hashes,
                                  const uint16_t *among, size_t count, uint16_t *restrict places) {
    const uint32_t *present = table->present;
    const unsigned shift = table->present_shift;
    size_t kept = 0;
    _Pragma("GCC unroll 4") for (size_t i = 0; i < count; i++) {
        size_t place = among ? among[i] : i;
        uint32_t bit = hashes[place] >> shift;
        places[kept] = (uint16_t)place;
        kept += present[bit / 32] >> bit % 32 & 1;
    }
    return kept;
}

static void find_buckets(const seed_table *table, const seed_fields *fields,
                         const seed_batch *batch, const place_list *among, bucket_list *found) {
    hash_places(fields, batch, found->hashes);
    size_t count = among ? list_present(table, found->hashes, among->at, among->count, found->place)
                         : list_present(table, found->hashes, NULL, batch->places, found->place);

    /* No load here waits for another, so many cache misses are under way at once. */
    const uint32_t *first_entry = table->first_entry;
    const unsigned shift = table->bucket_shift;
    for (size_t i = 0; i < count; i++) {
        const uint32_t *bounds = first_entry + (found->hashes[found->place[i]] >> shift);
        found->first[i] = bounds[0];
        found->end[i] = bounds[1];
    }
    found->count = count;
}
