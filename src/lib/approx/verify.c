#include "verify.h"

#include "lib/scan/edges.h"

enum { FEW_SITES = 16384 };
#define UNKNOWN_START UINT32_MAX

verifier hf_verifier_open(const hf_matcher *matcher, const alphabet *a, size_t longest_units,
                          size_t stretch, layout *memory) {
    size_t edits = matcher->options.max_edits;
    verifier v = {a, .pattern = HF_NO_PATTERN};
    /* All the hits at one start must fit. */
    v.found.capacity = FEW_SITES + matcher->patterns.count * (2 * edits + 1);
    v.found.sites = LAY_OUT(memory, site, v.found.capacity);
    v.pattern_symbols = LAY_OUT(memory, uint32_t, matcher->patterns.longest);
    v.symbols = LAY_OUT(memory, uint32_t, stretch);
    v.offsets = LAY_OUT(memory, uint32_t, a->utf8 ? stretch + 1 : 0);
    if (!counts_edits(matcher)) return v;
    v.forward = hf_myers_open(a, longest_units, memory);
    v.backward = hf_myers_open(a, longest_units, memory);
    v.ends = LAY_OUT(memory, close_end, stretch);
    v.suffix_distances = LAY_OUT(memory, uint32_t, longest_units + edits + 1);
    return v;
}

static void load_pattern(const scanner *s, verifier *v, size_t pattern) {
    if (v->pattern == pattern) return;
    hf_myers_unload(&v->forward);
    hf_myers_unload(&v->backward);
    const packed_patterns *list = &s->matcher->patterns;
    v->pattern = pattern;
    v->length = hf_alphabet_spell(v->alphabet, pattern_bytes(list, pattern),
                                  pattern_size(list, pattern), v->pattern_symbols, NULL);
}

static size_t position_of_unit(const verifier *v, size_t unit) {
    return v->begin + (v->units < v->size ? v->offsets[unit] : unit);
}

static void add_site(verifier *v, size_t start, size_t end, size_t distance) {
    sites_add(&v->found, position_of_unit(v, start), position_of_unit(v, end), v->pattern,
              distance);
}

/* Counts a block at a time, which the compiler vectorises, until the count is past `limit`. */
ALWAYS_INLINE size_t mismatches_at(const verifier *v, alphabet letters, size_t start,
                                   size_t limit) {
    enum { BLOCK = 8 };
    const uint32_t *pattern = v->pattern_symbols, *text = v->symbols + start;
    uint32_t count = 0;
    size_t at = 0;
    for (; at + BLOCK <= v->length && count <= limit; at += BLOCK) {
        _Pragma("GCC unroll 1") for (size_t i = 0; i < BLOCK; i++) {
            count += !symbols_match(&letters, pattern[at + i], text[at + i]);
        }
    }
    for (; at < v->length && count <= limit; at++)
        count += !symbols_match(&letters, pattern[at], text[at]);
    return count;
}

static void find_mismatches(scanner *s, verifier *v) {
    const alphabet dna = {.dna = true, .any_shared_base = v->alphabet->any_shared_base},
                   plain = {0};
    for (size_t start = 0; start + v->length <= v->units; start++) {
        size_t distance = v->alphabet->dna ? mismatches_at(v, dna, start, s->max_distance)
                                           : mismatches_at(v, plain, start, s->max_distance);
        if (distance <= s->max_distance && may_start_at(s, position_of_unit(v, start)) &&
            may_end_at(s, position_of_unit(v, start + v->length)))
            add_site(v, start, start + v->length, distance);
    }
}

/* Aligns backwards from an end, for the least distance from an allowed start, and the leftmost
 * start that has it. Returns false if none is within `limit`. */
static bool find_start(const scanner *s, verifier *v, close_end *end, size_t limit) {
    if (v->backward.rows == 0)
        hf_myers_load(&v->backward, v->alphabet, v->pattern_symbols, v->length, true);
    size_t longest = min_size(v->length + limit, end->end);
    hf_myers_suffixes(&v->backward, v->symbols + end->end, longest, v->suffix_distances);
    for (size_t length = v->length - limit; length <= longest; length++) {
        uint32_t start = end->end - (uint32_t)length;
        if (v->suffix_distances[length] > limit || !may_start_at(s, position_of_unit(v, start)))
            continue;
        limit = end->distance = v->suffix_distances[length];
        end->start = start;
    }
    return end->start != UNKNOWN_START;
}

static bool restricts_edges(const scanner *s) {
    return has_flag(s->matcher, HF_WHOLE_WORD) || has_flag(s->matcher, HF_WHOLE_RECORD);
}

/* Restricted edges can only raise a distance, so the free ends are the only candidates. */
static size_t keep_allowed_ends(const scanner *s, verifier *v, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        close_end end = {v->ends[i].end, v->ends[i].distance, UNKNOWN_START};
        if (end.distance > s->max_distance) continue;
        if (!restricts_edges(s) || (may_end_at(s, position_of_unit(v, end.end)) &&
                                    find_start(s, v, &end, s->max_distance)))
            v->ends[kept++] = end;
    }
    return kept;
}

/* Whether none of the d ends before is cheaper, and all of the d ends after are dearer. */
static bool is_site(const close_end *ends, size_t count, size_t i) {
    uint32_t d = ends[i].distance;
    for (size_t j = i + 1; j < count && ends[j].end - ends[i].end <= d; j++)
        if (ends[j].distance <= d) return false;
    for (size_t j = i; j-- > 0 && ends[i].end - ends[j].end <= d;)
        if (ends[j].distance < d) return false;
    return true;
}

/* A count or a record needs no starts, as long as they surely lie in this range. */
static bool needs_starts(const scanner *s, const verifier *v) {
    bool inside = v->begin >= v->found.from && v->begin + v->size <= v->found.to;
    return !inside || s->report == HF_NO_OVERLAP || (s->report == HF_EVERY_HIT && s->on_hits);
}

static void find_edits(scanner *s, verifier *v) {
    if (v->forward.rows == 0)
        hf_myers_load(&v->forward, v->alphabet, v->pattern_symbols, v->length, false);
    bool with_starts = needs_starts(s, v);
    bool any_will_do = !with_starts && s->report == HF_RECORDS && !restricts_edges(s);
    size_t count =
        hf_myers_ends(&v->forward, v->symbols, v->units, s->on_step ? v->length : s->max_distance,
                      any_will_do && !s->on_step ? 1 : SIZE_MAX, v->ends);
    for (size_t i = 0; s->on_step && i < count; i++)
        trace(s, (hf_step){HF_STEP_DISTANCE, (uint32_t)v->pattern,
                           position_of_unit(v, v->ends[i].end), .value = v->ends[i].distance});
    count = keep_allowed_ends(s, v, count);

    /* The leftmost start never falls as the end rises, so sites that share one are neighbours. */
    bool all_ends = has_flag(s->matcher, HF_ALL_ENDS);
    close_end held = {.start = UNKNOWN_START};
    for (size_t i = 0; i < count && !v->found.overflowed; i++) {
        if (!all_ends && !is_site(v->ends, count, i)) continue;
        close_end end = v->ends[i];
        if (!with_starts && (all_ends || count == 1))
            end.start = end.end - 1;
        else if (end.distance == 0)
            end.start = end.end - (uint32_t)v->length;
        else if (end.start == UNKNOWN_START)
            find_start(s, v, &end, end.distance);

        bool shares_start = !all_ends && end.start == held.start;
        if (shares_start && end.distance > held.distance) continue;
        if (!shares_start && held.start != UNKNOWN_START)
            add_site(v, held.start, held.end, held.distance);
        held = end;
    }
    if (held.start != UNKNOWN_START) add_site(v, held.start, held.end, held.distance);
}

static void verify_within_record(scanner *s, verifier *v, size_t from, size_t to) {
    if (to - from + s->matcher->options.max_edits < v->length || to <= v->found.from) return;
    v->begin = from;
    v->size = to - from;
    v->units = hf_alphabet_spell(v->alphabet, s->text + from, v->size, v->symbols, v->offsets);
    (counts_edits(s->matcher) ? find_edits : find_mismatches)(s, v);
}

void hf_verify(scanner *s, verifier *v, size_t pattern, size_t from, size_t to) {
    load_pattern(s, v, pattern);
    s->work += to - from;
    bool has_records = s->matcher->separator >= 0 && !has_flag(s->matcher, HF_CROSS_RECORDS);
    size_t found_before = v->found.count;
    for (size_t at = from; at < to && at < v->found.to && !v->found.overflowed;) {
        const uint8_t *separator =
            has_records ? memchr(s->text + at, s->matcher->separator, to - at) : NULL;
        size_t end = separator ? (size_t)(separator - s->text) : to;
        verify_within_record(s, v, at, end - (has_records && end > at && is_crlf_at(s, end - 1)));
        at = end + 1;
    }
    trace(s, (hf_step){HF_STEP_WINDOW, (uint32_t)pattern, from, from, to,
                       v->found.count - found_before});
}
