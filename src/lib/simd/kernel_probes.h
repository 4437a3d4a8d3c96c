/* The filter for one pattern. A "probe" is one of its bytes, with that byte's offset.
 *
 * probe_few is the plain method: at each start, compare every probe. The rest does the same for 64
 * starts at a time. A vector loaded from the text at a probe's offset holds that probe's byte of
 * consecutive starts, so one comparison serves them all.
 *
 * Most of the time then goes to storing answers that are empty. So where candidates are rare, 256
 * starts are tested together, and their answers stored behind one branch that is seldom taken.
 * Where they are dense that branch would be mispredicted, and every answer is stored.
 */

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

enum { GROUP_STARTS = PREFETCH_STEP, GROUP_VECTORS = GROUP_STARTS / VECTOR_BYTES };

/* A vector with a verdict on each start, in whichever form takes the fewest operations: 0xFF for a
 * pass where comparing gives a vector, and otherwise zero. */
#if VECTOR_BYTES == 16 || VECTOR_BYTES == 32
#define ALL_PASS v_splat(0xFF)
#define ALSO_EQUAL(verdicts, a, b) ((verdicts) & (vec)((a) == (b)))
#define EITHER_PASSES(a, b) ((a) | (b))
#define PASSING_BITS v_high_bits
#else
#define ALL_PASS v_splat(0)
#define ALSO_EQUAL(verdicts, a, b) ((verdicts) | ((a) ^ (b)))
#define EITHER_PASSES v_either_zero
#define PASSING_BITS v_zero_bits
#endif

ALWAYS_INLINE vec verdicts_at(const loaded_probes *probes, size_t count, size_t at) {
    vec verdicts = ALL_PASS;
    UNROLLED for (size_t i = 0; i < count; i++) {
        verdicts = ALSO_EQUAL(verdicts, v_load(probes->text[i] + at), probes->byte[i]);
    }
    return verdicts;
}

/* Bit i: the start at + i passes. */
ALWAYS_INLINE uint64_t probe_64(const loaded_probes *probes, size_t count, size_t at) {
    uint64_t bits = 0;
    for (size_t part = 0; part < 64; part += VECTOR_BYTES)
        bits |= PASSING_BITS(verdicts_at(probes, count, at + part)) << part;
    return bits;
}

/* Most of these loads span two cache lines. On a Zen 4 that is still faster than loading each line
 * once and shifting the other probes' bytes out of two. */
ALWAYS_INLINE void probe_group(const loaded_probes *probes, size_t count, size_t at,
                               vec verdicts[GROUP_VECTORS]) {
    prefetch_pages(probes->text[0] + at);
    _Pragma("GCC unroll 8") for (size_t v = 0; v < GROUP_VECTORS; v++) {
        verdicts[v] = verdicts_at(probes, count, at + v * VECTOR_BYTES);
    }
}

ALWAYS_INLINE bool any_passes(const vec verdicts[GROUP_VECTORS]) {
    vec either = verdicts[0];
    _Pragma("GCC unroll 8") for (size_t v = 1; v < GROUP_VECTORS; v++) {
        either = EITHER_PASSES(either, verdicts[v]);
    }
    return PASSING_BITS(either) != 0;
}

ALWAYS_INLINE candidate_word *keep_group(candidate_word *out, const vec verdicts[GROUP_VECTORS],
                                         size_t at) {
    _Pragma("GCC unroll 4") for (size_t word = 0; word < GROUP_STARTS; word += 64) {
        uint64_t bits = 0;
        for (size_t part = 0; part < 64; part += VECTOR_BYTES)
            bits |= PASSING_BITS(verdicts[(word + part) / VECTOR_BYTES]) << part;
        out = keep_if_any(out, bits, at + word);
    }
    return out;
}

ALWAYS_INLINE void load_probes(const probe_set *set, size_t count, const uint8_t *text,
                               loaded_probes *probes) {
    UNROLLED for (size_t i = 0; i < count; i++) {
        probes->text[i] = text + set->offset[i];
        probes->byte[i] = v_splat(set->byte[i]);
    }
}

/* For at least 64 starts. */
ALWAYS_INLINE size_t probe_with(const probe_set *set, size_t count, const uint8_t *text,
                                size_t from, size_t to, candidate_word *found) {
    loaded_probes probes;
    load_probes(set, count, text, &probes);
    const bool are_dense = set->are_dense;

    /* The first word is cut short, so that from then on the first probe's loads are aligned. */
    size_t head = 64 - (uintptr_t)(probes.text[0] + from) % 64, at = from + head;
    candidate_word *out = keep_if_any(found, probe_64(&probes, count, from) & low_mask(head), from);

    for (; at + GROUP_STARTS <= to; at += GROUP_STARTS) {
        vec verdicts[GROUP_VECTORS];
        probe_group(&probes, count, at, verdicts);
        if (UNLIKELY(are_dense | any_passes(verdicts))) out = keep_group(out, verdicts, at);
    }
    prefetch_pages(probes.text[0] + at);

    /* The last word overlaps the one before it, and the starts that they share are shifted out. */
    for (; at < to; at += 64) {
        size_t shared = minus(at + 64, to);
        out = keep_if_any(out, probe_64(&probes, count, at - shared) >> shared, at);
    }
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
