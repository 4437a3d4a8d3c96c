#include "pieces.h"

#include "common/utf8.h"
#include "lanes.h"

enum {
    SHORTEST_SEED = 7,
    LONGEST_SEED = 14,
    VARIANTS_PER_UNIT = 8,
    MOST_SEEDS = 4 << 20,
    SHORTEST_USEFUL_BYTES = 3,
    SHORTEST_USEFUL_BASES = 6
};

/* Cycles: for a candidate, and for each byte that seeds are looked up at. */
#define CANDIDATE_COST 400.0
#define SEED_SCAN_COST 3.0

typedef struct {
    const hf_matcher *matcher;
    piece_set *set;
    bool four_letters;
    piece cuts[HF_MAX_ERRORS + 1];

    /* The output. With `strings` NULL, only counted. */
    hf_pattern *strings;
    uint8_t *spellings;
    size_t count;
} cutter;

/* Packs up to `wanted` pieces of one size between a DNA pattern's ambiguous letters. */
static size_t pack_plain(const uint8_t *codes, piece whole, size_t size, size_t wanted,
                         piece *cuts) {
    size_t count = 0;
    for (uint32_t at = 0, from = 0; at < whole.length && count < wanted; at++) {
        if (dna_is_ambiguous(codes[at])) from = at + 1;
        if (at + 1 - from < size) continue;
        cuts[count++] = (piece){whole.pattern, from, at + 1, whole.length};
        from = at + 1;
    }
    return count;
}

/* Fills c->cuts with pieces as long as can be; returns the shortest's length, or 0. */
static size_t cut(cutter *c, size_t pattern, size_t count) {
    if (count == 0) return 0;
    const uint8_t *bytes = pattern_bytes(&c->matcher->patterns, pattern);
    size_t size = pattern_size(&c->matcher->patterns, pattern);
    hf_units units = c->matcher->options.units;
    size_t length = units == HF_UTF8 ? utf8_count_units(bytes, size) : size;
    piece whole = {(uint32_t)pattern, .length = (uint32_t)length};
    if (units != HF_DNA || pack_plain(bytes, whole, length, 1, c->cuts) == 1) {
        for (size_t i = 0; i < count; i++)
            c->cuts[i] = (piece){whole.pattern, (uint32_t)(i * length / count),
                                 (uint32_t)((i + 1) * length / count), whole.length};
        return length / count;
    }
    size_t fits = 0;
    for (size_t too_long = length / count + 1; fits + 1 < too_long;) {
        size_t middle = (fits + too_long) / 2;
        *(pack_plain(bytes, whole, middle, count, c->cuts) == count ? &fits : &too_long) = middle;
    }
    if (fits > 0) pack_plain(bytes, whole, fits, count, c->cuts);
    return fits;
}

static void add_exact(cutter *c, piece p) {
    const uint8_t *bytes = pattern_bytes(&c->matcher->patterns, p.pattern);
    size_t size = pattern_size(&c->matcher->patterns, p.pattern), from = p.from, to = p.to;
    if (size != p.length) {
        from = utf8_step_on(bytes, size, 0, p.from);
        to = utf8_step_on(bytes, size, from, p.to - p.from);
    }
    if (c->strings) {
        c->strings[c->count] = (hf_pattern){bytes + from, to - from};
        c->set->pieces[c->count] = p;
    }
    c->count++;
}

/* Adds the seed with `removed` classes at `at` replaced by `inserted`, or by nothing if that is 4.
 */
static void add_variant(cutter *c, piece p, const uint8_t *seed, size_t at, size_t removed,
                        uint8_t inserted) {
    if (c->strings) {
        uint8_t *out = c->spellings + c->count * (LONGEST_SEED + 1);
        size_t rest = p.to - p.from - at - removed, middle = inserted < 4;
        memcpy(out, seed, at);
        out[at] = inserted;
        memcpy(out + at + middle, seed + at + removed, rest);
        c->strings[c->count] = (hf_pattern){out, at + middle + rest};
        c->set->pieces[c->count] = p;
    }
    c->count++;
}

/* With edits, dropping an end letter covers every other edit there, and the exact seed too. Of the
 * edits within a run of one letter, which give the same string, only one is listed. */
static void add_seeds(cutter *c, piece p) {
    p.to = p.from + (uint32_t)min_size(p.to - p.from, LONGEST_SEED);
    uint8_t seed[LONGEST_SEED];
    size_t size = p.to - p.from;
    for (size_t i = 0; i < size; i++)
        seed[i] =
            c->set
                ->class_of_nibble[pattern_bytes(&c->matcher->patterns, p.pattern)[p.from + i] & 15];
    bool edits = c->matcher->options.max_edits > 0;
    if (!edits) add_variant(c, p, seed, 0, 0, 4);
    for (size_t at = 0; at < size; at++) {
        bool inner = at > 0 && at + 1 < size;
        if (edits && (at == 0 || seed[at] != seed[at - 1])) add_variant(c, p, seed, at, 1, 4);
        for (uint8_t other = 0; other < 4; other++) {
            if (other != seed[at] && (inner || !edits)) add_variant(c, p, seed, at, 1, other);
            if (edits && inner && other != seed[at - 1]) add_variant(c, p, seed, at, 0, other);
        }
    }
}

static size_t pieces_each(const hf_matcher *matcher, bool seeds) {
    return errors_allowed(&matcher->options) / (seeds ? 2 : 1) + 1;
}

static bool is_useful(const cutter *c, size_t pattern, size_t shortest) {
    if (c->set->seeds) return shortest >= SHORTEST_SEED;
    if (c->matcher->options.engine == HF_ENGINE_PIGEONHOLE || !c->matcher->simd->myers_lanes)
        return shortest > 0;
    size_t bytes =
        shortest * pattern_size(&c->matcher->patterns, pattern) / max_size(c->cuts[0].length, 1);
    return bytes >= (c->four_letters ? SHORTEST_USEFUL_BASES : SHORTEST_USEFUL_BYTES);
}

static void add_all(cutter *c) {
    size_t each = pieces_each(c->matcher, c->set->seeds);
    c->count = c->set->uncovered_count = 0;
    for (size_t pattern = 0; pattern < c->matcher->patterns.count; pattern++) {
        if (c->matcher->options.engine == HF_ENGINE_MYERS ||
            !is_useful(c, pattern, cut(c, pattern, each))) {
            c->set->uncovered[c->set->uncovered_count++] = (uint32_t)pattern;
            continue;
        }
        for (size_t i = 0; i < each; i++) (c->set->seeds ? add_seeds : add_exact)(c, c->cuts[i]);
    }
}

static bool has_four_letters(const hf_matcher *matcher) {
    const packed_patterns *list = &matcher->patterns;
    for (size_t at = 0; matcher->options.units != HF_DNA && at < patterns_total(list); at++) {
        uint8_t code = dna_code(list->bytes[at]);
        if (code == 0 || (dna_is_ambiguous(code) && code != 15)) return false;
    }
    return true;
}

/* Cycles a byte in random DNA; a pattern goes to the lanes if its pieces would cost more. */
static double expected_cost(cutter *c, bool seeds) {
    size_t each = pieces_each(c->matcher, seeds);
    double lanes = hf_lanes_cost(c->matcher, 2 * hf_lanes_first_rows(c->matcher));
    double total = seeds ? SEED_SCAN_COST : 0;
    for (size_t pattern = 0; pattern < c->matcher->patterns.count; pattern++) {
        size_t size = min_size(cut(c, pattern, each), seeds ? LONGEST_SEED : 31);
        size_t variants = !seeds ? 1 : c->matcher->options.max_edits ? 7 * size : 3 * size;
        double cost =
            CANDIDATE_COST * (double)(each * variants) / (double)((uint64_t)1 << 2 * size);
        total += cost < lanes && (!seeds || size >= SHORTEST_SEED) ? cost : lanes;
    }
    return total;
}

static bool prefers_seeds(cutter *c) {
    const hf_matcher *matcher = c->matcher;
    size_t most =
        matcher->patterns.count * pieces_each(matcher, true) * LONGEST_SEED * VARIANTS_PER_UNIT;
    return matcher->options.engine == HF_ENGINE_AUTO && c->four_letters && most <= MOST_SEEDS &&
           errors_allowed(&matcher->options) > 0 &&
           expected_cost(c, true) < expected_cost(c, false);
}

bool hf_pieces_build(builder *b, const hf_matcher *matcher, piece_set *set) {
    cutter c = {matcher, set, has_four_letters(matcher)};
    set->seeds = prefers_seeds(&c);
    /* An ambiguous letter of the text matches only where each of its bases would. */
    for (size_t nibble = 1; nibble < 16; nibble++)
        set->class_of_nibble[nibble] =
            (uint8_t)(matcher->options.units == HF_DNA ? lowest_bit(nibble) : nibble >> 1 & 3);
    set->uncovered = ALLOCATE(b, uint32_t, matcher->patterns.count);
    if (!set->uncovered) return false;
    add_all(&c);
    set->count = c.count;
    if (c.count == 0) return true;
    set->pieces = ALLOCATE(b, piece, c.count);
    c.strings = ALLOCATE(b, hf_pattern, c.count);
    c.spellings = ALLOCATE(b, uint8_t, set->seeds ? c.count * (LONGEST_SEED + 1) : 0);
    if (!set->pieces || !c.strings || !c.spellings) return false;
    add_all(&c);
    hf_options exact = HF_OPTIONS_INIT;
    exact.memory_limit = matcher->options.memory_limit;
    set->finder = hf_matcher_build(b, c.strings, c.count, &exact);
    hf_release(b, c.strings);
    hf_release(b, c.spellings);
    return set->finder != NULL;
}
