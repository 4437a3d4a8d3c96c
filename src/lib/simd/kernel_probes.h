/* The filter for one pattern. A "probe" is one of its bytes, with that byte's offset.
 *
 * probe_few is the plain method: at each start, compare every probe. The rest does the same for 64
 * starts at a time. A vector loaded from the text at a probe's offset holds that probe's byte of
 * consecutive starts, so one comparison serves them all.
 *
 * Most of the time then goes to storing answers that are empty. So where candidates are rare, 256
 * starts are tested together, and their answers stored behind one branch that is seldom taken.
 * Where they are dense that branch would be mispredicted, and every answer is stored.
 *
 * Where a vector is a whole cache line, there are two ways to load the text: see `loading`.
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

/* How a group gets the text at each probe's offset.
 *
 * A load of 64 bytes nearly always spans two cache lines, and a few such loads a line halve the
 * speed of reading from memory on a Zen 5. So each line can instead be loaded once, and the bytes
 * for the other probes picked out of it and the next. On a Zen 4, shifting them out of two lines
 * was slower than loading for each probe; picking has not been measured there. */
typedef enum { LOAD_FOR_EACH_PROBE, LOAD_EACH_LINE_ONCE } loading;

enum {
    FEWEST_PROBES_TO_PICK = 3, /* with two, picking is 15% slower on cached text */
    FEWEST_STARTS_TO_PICK = 2 * GROUP_STARTS + 1 /* fewer hardly fill one group, after the head */
};

#if VECTOR_IS_LINE
/* The other probes must lie within a vector after the first. Reads the line after the group too. */
ALWAYS_INLINE void probe_lines(const loaded_probes *probes, size_t count, size_t at,
                               vec verdicts[GROUP_VECTORS]) {
    vec line = v_load(probes->text[0] + at);
    UNROLLED for (size_t v = 0; v < GROUP_VECTORS; v++) {
        vec next = v_load(probes->text[0] + at + (v + 1) * VECTOR_BYTES);
        verdicts[v] = ALSO_EQUAL(ALL_PASS, line, probes->byte[0]);
        UNROLLED for (size_t i = 1; i < count; i++) {
            vec picks = v_counting_from((uint8_t)(probes->text[i] - probes->text[0]));
            verdicts[v] = ALSO_EQUAL(verdicts[v], v_pick(line, next, picks), probes->byte[i]);
        }
        line = next;
    }
}
#endif

/* Vectors narrower than a line run best with prefetch_pages. With whole lines, prefetch_pages makes
 * cached text a third slower, so they fetch in order. */
ALWAYS_INLINE void prefetch_group(const uint8_t *text) {
    if (!VECTOR_IS_LINE) {
        prefetch_pages(text);
        return;
    }
    for (size_t line = 0; line < GROUP_STARTS; line += VECTOR_BYTES)
        prefetch_ahead(text + line, PREFETCH_PAGE);
}

ALWAYS_INLINE void probe_group(const loaded_probes *probes, size_t count, loading way, size_t at,
                               vec verdicts[GROUP_VECTORS]) {
    prefetch_group(probes->text[0] + at);
#if VECTOR_IS_LINE
    if (way == LOAD_EACH_LINE_ONCE) {
        probe_lines(probes, count, at, verdicts);
        return;
    }
#endif
    assert(way == LOAD_FOR_EACH_PROBE);
    (void)way;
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
ALWAYS_INLINE size_t probe_with(const probe_set *set, size_t count, loading way,
                                const uint8_t *text, size_t from, size_t to,
                                candidate_word *found) {
    loaded_probes probes;
    load_probes(set, count, text, &probes);
    const bool are_dense = set->are_dense;

    /* The first word is cut short, so that from then on the first probe's loads are aligned. */
    size_t head = 64 - (uintptr_t)(probes.text[0] + from) % 64, at = from + head;
    candidate_word *out = keep_if_any(found, probe_64(&probes, count, from) & low_mask(head), from);

    const size_t reach = GROUP_STARTS + (way == LOAD_EACH_LINE_ONCE ? VECTOR_BYTES : 0);
    for (; at + reach <= to; at += GROUP_STARTS) {
        vec verdicts[GROUP_VECTORS];
        probe_group(&probes, count, way, at, verdicts);
        if (UNLIKELY(are_dense | any_passes(verdicts))) out = keep_group(out, verdicts, at);
    }
    prefetch_group(probes.text[0] + at);

    /* The last word overlaps the one before it, and the starts that they share are shifted out. */
    for (; at < to; at += 64) {
        size_t shared = minus(at + 64, to);
        out = keep_if_any(out, probe_64(&probes, count, at - shared) >> shared, at);
    }
    return (size_t)(out - found);
}

/* With `count` a constant, the loops over probes unroll and their bytes stay in registers. */
ALWAYS_INLINE size_t probe_by(const probe_set *probes, loading way, const uint8_t *text,
                              size_t from, size_t to, candidate_word *found) {
    switch (probes->count) {
    case 1: return probe_with(probes, 1, way, text, from, to, found);
    case 2: return probe_with(probes, 2, way, text, from, to, found);
    case 3: return probe_with(probes, 3, way, text, from, to, found);
    case 4: return probe_with(probes, 4, way, text, from, to, found);
    case 5: return probe_with(probes, 5, way, text, from, to, found);
    case 6: return probe_with(probes, 6, way, text, from, to, found);
    case 7: return probe_with(probes, 7, way, text, from, to, found);
    default: return probe_with(probes, MAX_PROBES, way, text, from, to, found);
    }
}

static probe_set with_earliest_first(const probe_set *probes) {
    size_t earliest = 0;
    for (size_t i = 1; i < probes->count; i++)
        if (probes->offset[i] < probes->offset[earliest]) earliest = i;

    probe_set ordered = *probes;
    ordered.offset[0] = probes->offset[earliest];
    ordered.byte[0] = probes->byte[earliest];
    ordered.offset[earliest] = probes->offset[0];
    ordered.byte[earliest] = probes->byte[0];
    return ordered;
}

/* The first probe must be the earliest. A probe a whole vector after it picks just the next line.
 */
static bool lie_within_a_vector(const probe_set *probes) {
    for (size_t i = 1; i < probes->count; i++)
        if (probes->offset[i] - probes->offset[0] > VECTOR_BYTES) return false;
    return true;
}

static size_t probe(const probe_set *probes, const uint8_t *text, size_t from, size_t to,
                    candidate_word *found) {
    assert(probes->count >= 1 && probes->count <= MAX_PROBES);
    if (to - from < 64) {
        candidate_word *end = keep_if_any(found, probe_few(probes, text, from, to), from);
        return (size_t)(end - found);
    }

    if (VECTOR_IS_LINE && probes->count >= FEWEST_PROBES_TO_PICK &&
        to - from >= FEWEST_STARTS_TO_PICK) {
        probe_set ordered = with_earliest_first(probes);
        if (lie_within_a_vector(&ordered))
            return probe_by(&ordered, LOAD_EACH_LINE_ONCE, text, from, to, found);
    }
    return probe_by(probes, LOAD_FOR_EACH_PROBE, text, from, to, found);
}
