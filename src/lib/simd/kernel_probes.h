/* The filter for one pattern. A "probe" is one of its bytes, with that byte's offset.
 *
 * probe_few is the plain method: at each start, compare every probe. The rest does the same for 64
 * starts at a time. A vector loaded from the text at a probe's offset holds that probe's byte of
 * consecutive starts, so one comparison serves them all.
 */

/* With up to this many probes the loop waits for memory, and with more for its loads from cache. */
enum { MEMORY_BOUND_PROBES = 4 };

/* Bit i: the start from + i passes. For fewer than 64 starts. */
static uint64_t probe_few(const probe_set *probes, const uint8_t *text, size_t from, size_t to) {
    uint64_t bits = 0;
    for (size_t start = from; start < to; start++) {
        size_t i = 0;
        while (i < probes->count && text[start + probes->offset[i]] == probes->byte[i]) i++;
        bits |= (uint64_t)(i == probes->count) << (start - from);
    }
    return bits;
}

/* The probes as the loop keeps them in registers. */
typedef struct {
    const uint8_t *text[MAX_PROBES]; /* shifted by the probe's offset */
    vec byte[MAX_PROBES];
} loaded_probes;

/* Bit i: the start at + i passes. */
ALWAYS_INLINE uint64_t probe_64(const loaded_probes *probes, size_t count, size_t at) {
    uint64_t bits = 0;
    UNROLLED for (size_t part = 0; part < 64; part += VECTOR_BYTES) {
        vec differs = v_splat(0), agrees = v_splat(0xFF);
        UNROLLED for (size_t i = 0; i < count; i++) {
            vec bytes = v_load(probes->text[i] + at + part);
            differs |= bytes ^ probes->byte[i];
            agrees &= (vec)(bytes == probes->byte[i]);
        }
        /* The compiler keeps only the one that is used: `agrees` with AVX2, where comparing gives a
         * vector directly. */
        bits |= (VECTOR_BYTES == 32 ? v_high_bits(agrees) : v_zero_bits(differs)) << part;
    }
    return bits;
}

#if VECTOR_HAS_WINDOW
/* Every unaligned 64-byte load spans two cache lines. When the probes lie within 64 bytes, each
 * line is loaded once and shifted in registers instead. Returns the first start not examined. */
ALWAYS_INLINE size_t probe_in_registers(const loaded_probes *probes, size_t count,
                                        const uint8_t *lowest, size_t at, size_t to,
                                        candidate_word **out) {
    /* For each probe, the indexes of its bytes in two lines. */
    vec shifted[MAX_PROBES], iota;
    for (size_t i = 0; i < VECTOR_BYTES; i++) iota[i] = (uint8_t)i;
    UNROLLED for (size_t i = 0; i < count; i++) {
        if (probes->text[i] - lowest > VECTOR_BYTES) return at;
        shifted[i] = iota + (uint8_t)(probes->text[i] - lowest);
    }

    for (; at + 128 <= to; at += 64) {
        prefetch_ahead(lowest + at, PREFETCH_DISTANCE);
        vec low = v_load(lowest + at), high = v_load(lowest + at + 64), differs = v_splat(0);
        UNROLLED for (size_t i = 0; i < count; i++) {
            differs |= v_window(low, high, shifted[i]) ^ probes->byte[i];
        }
        *out = keep_if_any(*out, v_zero_bits(differs), at);
    }
    return at;
}
#endif

/* For at least 64 starts. */
ALWAYS_INLINE size_t probe_with(const probe_set *set, size_t count, const uint8_t *text,
                                size_t from, size_t to, candidate_word *found) {
    loaded_probes probes;
    const uint8_t *lowest = text + set->offset[0];
    UNROLLED for (size_t i = 0; i < count; i++) {
        probes.text[i] = text + set->offset[i];
        probes.byte[i] = v_splat(set->byte[i]);
        if (probes.text[i] < lowest) lowest = probes.text[i];
    }

    /* The first word is cut short, so that from then on the lowest probe's loads are aligned. */
    size_t head = 64 - (uintptr_t)(lowest + from) % 64, at = from + head;
    candidate_word *out = keep_if_any(found, probe_64(&probes, count, from) & low_mask(head), from);

#if VECTOR_HAS_WINDOW
    at = probe_in_registers(&probes, count, lowest, at, to, &out);
#endif

    if (count <= MEMORY_BOUND_PROBES) {
        while (at + PREFETCH_STEP <= to) {
            prefetch_pages(lowest + at);
            UNROLLED for (size_t i = 0; i < PREFETCH_STEP / 64; i++, at += 64) {
                out = keep_if_any(out, probe_64(&probes, count, at), at);
            }
        }
        prefetch_pages(lowest + at);
    }

    for (; at + 64 <= to; at += 64) {
        prefetch_ahead(probes.text[0] + at, PREFETCH_DISTANCE);
        out = keep_if_any(out, probe_64(&probes, count, at), at);
    }

    /* The last word overlaps the one before it, and the starts that they share are shifted out. */
    if (at < to) out = keep_if_any(out, probe_64(&probes, count, to - 64) >> (at + 64 - to), at);
    return (size_t)(out - found);
}

static size_t probe(const probe_set *probes, const uint8_t *text, size_t from, size_t to,
                    candidate_word *found) {
    assert(probes->count >= 1 && probes->count <= MAX_PROBES);
    if (to - from < 64) {
        candidate_word *end = keep_if_any(found, probe_few(probes, text, from, to), from);
        return (size_t)(end - found);
    }

    /* With `count` a constant, the loops over probes unroll and their bytes stay in registers. */
    switch (probes->count) {
    case 1: return probe_with(probes, 1, text, from, to, found);
    case 2: return probe_with(probes, 2, text, from, to, found);
    case 3: return probe_with(probes, 3, text, from, to, found);
    case 4: return probe_with(probes, 4, text, from, to, found);
    case 5: return probe_with(probes, 5, text, from, to, found);
    case 6: return probe_with(probes, 6, text, from, to, found);
    case 7: return probe_with(probes, 7, text, from, to, found);
    default: return probe_with(probes, MAX_PROBES, text, from, to, found);
    }
}
