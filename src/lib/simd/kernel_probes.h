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

/* The probes as the loop keeps them in registers. The first has the lowest offset. */
typedef struct {
    const uint8_t *text[MAX_PROBES]; /* shifted by the probe's offset */
    vec byte[MAX_PROBES];
#if VECTOR_HAS_WINDOW
    vec window[MAX_PROBES]; /* where its bytes are in two cache lines */
#endif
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

/* Every unaligned 64-byte load spans two cache lines. So with such vectors each line is loaded
 * once, and the probes after the first are shifted out of two lines. That reads a line further. */
enum { GROUP_OVERREAD = VECTOR_HAS_WINDOW ? 64 : 0 };

ALWAYS_INLINE void probe_group(const loaded_probes *probes, size_t count, size_t at,
                               vec verdicts[GROUP_VECTORS]) {
    prefetch_pages(probes->text[0] + at);
#if VECTOR_HAS_WINDOW
    vec line = v_load(probes->text[0] + at);
    UNROLLED for (size_t v = 0; v < GROUP_VECTORS; v++) {
        vec next_line = v_load(probes->text[0] + at + (v + 1) * VECTOR_BYTES);
        verdicts[v] = ALSO_EQUAL(ALL_PASS, line, probes->byte[0]);
        UNROLLED for (size_t i = 1; i < count; i++) {
            vec bytes = v_window(line, next_line, probes->window[i]);
            verdicts[v] = ALSO_EQUAL(verdicts[v], bytes, probes->byte[i]);
        }
        line = next_line;
    }
#else
    _Pragma("GCC unroll 8") for (size_t v = 0; v < GROUP_VECTORS; v++) {
        verdicts[v] = verdicts_at(probes, count, at + v * VECTOR_BYTES);
    }
#endif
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

/* Returns whether groups can be used: windows need the probes within a line's length. */
ALWAYS_INLINE bool load_probes(const probe_set *set, size_t count, const uint8_t *text,
                               loaded_probes *probes) {
    size_t lowest = 0;
    for (size_t i = 1; i < count; i++)
        if (set->offset[i] < set->offset[lowest]) lowest = i;

    bool fits_windows = true;
    UNROLLED for (size_t i = 0; i < count; i++) {
        size_t taken = i == 0 ? lowest : i - (i <= lowest);
        probes->text[i] = text + set->offset[taken];
        probes->byte[i] = v_splat(set->byte[taken]);
#if VECTOR_HAS_WINDOW
        size_t shift = set->offset[taken] - set->offset[lowest];
        probes->window[i] = v_iota() + (uint8_t)shift;
        fits_windows &= shift <= VECTOR_BYTES;
#endif
    }
    return fits_windows;
}

/* For at least 64 starts. */
ALWAYS_INLINE size_t probe_with(const probe_set *set, size_t count, const uint8_t *text,
                                size_t from, size_t to, candidate_word *found) {
    loaded_probes probes;
    const bool in_groups = load_probes(set, count, text, &probes), are_dense = set->are_dense;

    /* The first word is cut short, so that from then on the first probe's loads are aligned. */
    size_t head = 64 - (uintptr_t)(probes.text[0] + from) % 64, at = from + head;
    candidate_word *out = keep_if_any(found, probe_64(&probes, count, from) & low_mask(head), from);

    for (; in_groups && at + GROUP_STARTS + GROUP_OVERREAD <= to; at += GROUP_STARTS) {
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
