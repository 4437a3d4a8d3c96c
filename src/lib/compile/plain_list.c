#include "plain_list.h"

#include "common/parallel.h"
#include "common/unicode.h"
#include "lib/base/bytes.h"
#include "lib/base/dna.h"

/* Patterns are copied this many at a time, and then checked as one string while in the cache. */
enum { GROUP = 256 };

#define IN_EVERY_BYTE(byte) (0x0101010101010101U * (byte))

typedef struct {
    const hf_matcher *matcher;
    const hf_pattern *given;
    packed_patterns list; /* its offsets are complete before any byte is stored */
    size_t strands;       /* entries of the list for each given pattern */

    atomic_bool gave_up, has_invalid_utf8, has_ambiguous_codes;
} storing;

/* Where a given pattern goes. Accepts the index after the last. */
static uint8_t *place_of(const storing *s, size_t index) {
    return s->list.bytes + s->list.offset[index * s->strands];
}

/* ---- DNA ---- */

/* dna_complement for each of eight codes. */
static uint64_t complement_word(uint64_t codes) {
    return (codes & IN_EVERY_BYTE(DNA_A)) << 3 | (codes & IN_EVERY_BYTE(DNA_C)) << 1 |
           (codes & IN_EVERY_BYTE(DNA_G)) >> 1 | (codes & IN_EVERY_BYTE(DNA_T)) >> 3;
}

static void reverse_complement(const uint8_t *codes, size_t size, uint8_t *out) {
    const size_t word = sizeof(uint64_t);
    if (size < word) {
        for (size_t at = 0; at < size; at++) out[at] = dna_complement(codes[size - 1 - at]);
        return;
    }

    /* The last word overlaps the one before it. */
    for (size_t next = 0; next < size; next += word) {
        size_t at = min_size(next, size - word);
        uint64_t turned = complement_word(__builtin_bswap64(load_64(codes + size - word - at)));
        memcpy(out + at, &turned, word);
    }
}

/* A pattern is too short for the vector kernel. So the group's letters are gathered in the second
 * half of its place, and encoded into the first. They are then spread out from the last pattern
 * back, which overwrites no code before it has been moved. */
static void store_both_strands(storing *s, size_t first, size_t end) {
    uint8_t *codes = place_of(s, first);
    size_t total = (size_t)(place_of(s, end) - codes) / 2, at = 0;
    for (size_t i = first; i < end; at += s->given[i++].size)
        memcpy(codes + total + at, s->given[i].data, s->given[i].size);
    s->matcher->simd->encode_dna(codes + total, total, HF_NO_SEPARATOR, codes);

    for (size_t i = end; i-- > first;) {
        size_t size = s->given[i].size;
        at -= size;
        reverse_complement(codes + at, size, place_of(s, i) + size);
        memmove(place_of(s, i), codes + at, size);
    }
}

static void store_one_strand(storing *s, size_t first, size_t end) {
    bool is_minus = s->matcher->options.strands == HF_MINUS_ONLY;
    for (size_t i = first; i < end; i++) {
        const uint8_t *letters = s->given[i].data;
        uint8_t *out = place_of(s, i);
        size_t size = s->given[i].size;
        if (!is_minus) s->matcher->simd->encode_dna(letters, size, HF_NO_SEPARATOR, out);
        for (size_t at = 0; is_minus && at < size; at++)
            out[at] = dna_complement(dna_code(letters[size - 1 - at]));
    }
}

/* Any byte that is no IUPAC letter gets the code 0. That includes the separator. */
static bool store_dna(storing *s, size_t first, size_t end) {
    if (s->matcher->both_strands)
        store_both_strands(s, first, end);
    else
        store_one_strand(s, first, end);

    const uint8_t *codes = place_of(s, first);
    size_t size = (size_t)(place_of(s, end) - codes);
    if (has_ambiguous_codes(codes, size)) s->has_ambiguous_codes = true;
    return !memchr(codes, 0, size);
}

/* ---- Text ---- */

static bool is_ascii(const uint8_t *bytes, size_t size) {
    uint8_t all = 0;
    for (size_t at = 0; at < size; at++) all |= bytes[at];
    return all < 0x80;
}

static bool store_text(storing *s, size_t first, size_t end) {
    const hf_matcher *matcher = s->matcher;
    for (size_t i = first; i < end; i++) memcpy(place_of(s, i), s->given[i].data, s->given[i].size);
    uint8_t *bytes = place_of(s, first);
    size_t size = (size_t)(place_of(s, end) - bytes);

    if (matcher->separator != HF_NO_SEPARATOR && !has_flag(matcher, HF_CROSS_RECORDS) &&
        memchr(bytes, matcher->separator, size))
        return false;

    if (matcher->options.units == HF_UTF8 && !is_ascii(bytes, size)) {
        if (matcher->translation == TRANSLATE_UNICODE) return false;
        for (size_t i = first; i < end; i++)
            if (!utf8_is_valid(s->given[i].data, s->given[i].size)) s->has_invalid_utf8 = true;
    }

    if (matcher->translation != TRANSLATE_NOTHING)
        for (size_t at = 0; at < size; at++) bytes[at] = ascii_fold(bytes[at]);
    return true;
}

/* ---- The list ---- */

static void store_chunk(void *context, size_t first, size_t end) {
    storing *s = context;
    bool is_dna = s->matcher->options.units == HF_DNA;
    for (; first < end && !s->gave_up; first += GROUP) {
        size_t group_end = min_size(first + GROUP, end);
        bool stored = is_dna ? store_dna(s, first, group_end) : store_text(s, first, group_end);
        if (!stored) s->gave_up = true;
    }
}

/* As patterns_commit for each, but with the running sums in registers. */
static packed_patterns laid_out(const storing *s, size_t count) {
    packed_patterns list = s->matcher->patterns;
    list.shortest = SIZE_MAX;
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        size_t size = s->given[i].size;
        list.shortest = min_size(list.shortest, size);
        list.longest = max_size(list.longest, size);
        for (size_t strand = 0; strand < s->strands; strand++) {
            total += size;
            list.offset[++list.count] = (uint32_t)total;
        }
    }
    return list;
}

bool hf_plain_list_store(hf_matcher *matcher, const hf_pattern *patterns, size_t count) {
    assert(count > 0 && matcher->patterns.count == 0);
    storing s = {.matcher = matcher, .given = patterns, .strands = matcher->both_strands ? 2 : 1};
    s.list = laid_out(&s, count);

    parallel_loop loop = {
        .run = store_chunk, .context = &s, .count = count, .chunk = PATTERNS_A_CHUNK};
    run_in_parallel(matcher->options.threads, &loop);
    if (s.gave_up) return false;

    matcher->patterns = s.list;
    matcher->checks_borders = s.has_invalid_utf8;
    matcher->has_classes = s.has_ambiguous_codes;
    return true;
}
