/* The rule for hits with edits (docs/hits.md), on one chunk:
 *
 *   1. list the ends e with D(e) <= k;
 *   2. drop those that a neighbouring end beats;
 *   3. align backwards from each of the rest, for its leftmost start;
 *   4. of those that share a start, keep one.
 *
 * Step 3 costs as much as step 1, so it is left out where the caller needs no starts.
 */
#include "verifier.h"

#include "lib/scan/edges.h"

#define UNKNOWN_START UINT32_MAX

static bool restricts_edges(const scanner *s) {
    return has_flag(s->matcher, HF_WHOLE_WORD) || has_flag(s->matcher, HF_WHOLE_RECORD) ||
           has_exact_ends(&s->matcher->options);
}

/* Sets the end's least distance from an allowed start, and the leftmost start that has it. Returns
 * false if none is within `limit`. */
static bool find_start(const scanner *s, verifier *v, close_end *end, size_t limit) {
    const size_t head = v->exact.head, tail = v->exact.tail, core = v->length - head - tail;
    if (end->end <= head + tail || !units_match(v, v->length - tail, end->end - tail, tail))
        return false;

    if (v->backward.rows == 0)
        hf_myers_load(&v->backward, v->pattern_symbols + head, core, READ_BACKWARDS);
    size_t core_end = end->end - tail, longest = min_size(core + limit, core_end - head);
    hf_myers_suffixes(&v->backward, v->chunk.symbols + core_end, longest, v->suffix_distances);

    for (size_t length = core - limit; length <= longest; length++) {
        size_t start = core_end - length - head, distance = v->suffix_distances[length];
        if (distance > limit || !units_match(v, 0, start, head) ||
            !may_start_at(s, chunk_position(&v->chunk, start)))
            continue;
        end->start = (uint32_t)start;
        end->distance = (uint32_t)distance;
        limit = distance;
    }
    return end->start != UNKNOWN_START;
}

/* An observer sees every column once, though chunks overlap. */
static void trace_columns(const scanner *s, const verifier *v, size_t count) {
    for (size_t i = 0; i < count; i++) {
        size_t position = chunk_position(&v->chunk, v->ends[i].end);
        if (!chunk_answers_for(&v->chunk, position - 1)) continue;
        trace(s, (hf_step){.kind = HF_STEP_DISTANCE,
                           .pattern = (uint32_t)v->pattern,
                           .position = position,
                           .value = v->ends[i].distance});
    }
}

/* Lists up to `most` ends that may be within k, as if a hit could start and end anywhere. */
static size_t list_free_ends(const scanner *s, verifier *v, size_t most) {
    const text_chunk *chunk = &v->chunk;
    if (has_flag(s->matcher, HF_WHOLE_RECORD) && !has_flag(s->matcher, HF_CROSS_RECORDS)) {
        v->ends[0] = (close_end){.end = (uint32_t)chunk->units};
        return chunk->units <= v->length + s->max_distance ? 1 : 0;
    }

    if (v->forward.rows == 0)
        hf_myers_load(&v->forward, v->pattern_symbols, v->length, READ_FORWARDS);
    if (!s->on_step)
        return hf_myers_ends(&v->forward, chunk->symbols, chunk->units, s->max_distance, most,
                             v->ends);

    size_t count =
        hf_myers_ends(&v->forward, chunk->symbols, chunk->units, v->length, SIZE_MAX, v->ends);
    trace_columns(s, v, count);
    return count;
}

/* Step 1. Whole words and exact ends can only raise a distance, so the free ends are the only
 * candidates. */
static size_t list_close_ends(const scanner *s, verifier *v, size_t most) {
    size_t count = list_free_ends(s, v, restricts_edges(s) ? SIZE_MAX : most), kept = 0;
    for (size_t i = 0; i < count && kept < most; i++) {
        close_end end = v->ends[i];
        end.start = UNKNOWN_START;
        if (end.distance > s->max_distance) continue;
        if (restricts_edges(s) && !(may_end_at(s, chunk_position(&v->chunk, end.end)) &&
                                    find_start(s, v, &end, s->max_distance)))
            continue;
        v->ends[kept++] = end;
    }
    return kept;
}

/* Whether one of the d ends before is cheaper, or one of the d ends after is no dearer. */
static bool is_beaten(const close_end *ends, size_t count, size_t i) {
    uint32_t d = ends[i].distance;
    for (size_t j = i + 1; j < count && ends[j].end - ends[i].end <= d; j++)
        if (ends[j].distance <= d) return true;
    for (size_t j = i; j-- > 0 && ends[i].end - ends[j].end <= d;)
        if (ends[j].distance < d) return true;
    return false;
}

/* Step 2. A beaten end can still beat others, so all are judged before any is dropped. */
static size_t drop_beaten_ends(close_end *ends, size_t count) {
    const uint32_t beaten = UNKNOWN_START - 1; /* a mark in `start`, which is not yet in use */
    for (size_t i = 0; i < count; i++)
        if (is_beaten(ends, count, i)) ends[i].start = beaten;

    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (ends[i].start != beaten) ends[kept++] = ends[i];
    return kept;
}

/* An alignment of distance d is within d of the pattern's length. */
static bool may_share_a_start(const close_end *earlier, const close_end *later) {
    return later->end - earlier->end <= earlier->distance + later->distance;
}

/* Step 3. For a count, any start will do if the true one is surely this chunk's and this end's
 * alone. */
static void settle_start(const scanner *s, verifier *v, close_end *end, bool has_rival) {
    if (end->start != UNKNOWN_START) return;
    size_t earliest = minus(end->end, v->length + end->distance);
    size_t latest = end->end + end->distance - v->length;

    bool any_will_do = v->found.wants != WANTS_HITS && !has_rival &&
                       chunk_answers_for(&v->chunk, chunk_position(&v->chunk, earliest)) &&
                       chunk_answers_for(&v->chunk, chunk_position(&v->chunk, latest));
    if (any_will_do || earliest == latest)
        end->start = (uint32_t)latest;
    else
        find_start(s, v, end, end->distance);
}

static void add_site(const scanner *s, verifier *v, close_end site) {
    size_t start = chunk_position(&v->chunk, site.start);
    if (chunk_answers_for(&v->chunk, start))
        sites_add(s, &v->found, start, chunk_position(&v->chunk, site.end), v->pattern,
                  site.distance);
}

/* Steps 3 and 4. The leftmost start never falls as the end rises, so ends that share one are
 * neighbours. */
static void add_one_site_a_start(const scanner *s, verifier *v, size_t count) {
    close_end *ends = v->ends, *best = ends;
    for (size_t i = 0; i < count; i++) {
        bool has_rival = (i > 0 && may_share_a_start(&ends[i - 1], &ends[i])) ||
                         (i + 1 < count && may_share_a_start(&ends[i], &ends[i + 1]));
        settle_start(s, v, &ends[i], has_rival);

        if (ends[i].start != best->start) add_site(s, v, *best);
        if (ends[i].start != best->start || ends[i].distance <= best->distance) best = &ends[i];
    }
    if (count > 0) add_site(s, v, *best);
}

void hf_find_edits(scanner *s, verifier *v) {
    const text_chunk *chunk = &v->chunk;
    spell_chunk(s, v);

    if (any_alignment_will_do(&v->found, chunk->from, chunk->to)) {
        if (list_close_ends(s, v, 1) > 0)
            sites_add(s, &v->found, chunk->first_start, chunk->end_start, v->pattern, 0);
        return;
    }

    size_t count = list_close_ends(s, v, SIZE_MAX);
    if (!has_flag(s->matcher, HF_ALL_ENDS)) {
        add_one_site_a_start(s, v, drop_beaten_ends(v->ends, count));
        return;
    }
    for (size_t i = 0; i < count && !v->found.overflowed; i++) {
        settle_start(s, v, &v->ends[i], false);
        add_site(s, v, v->ends[i]);
    }
}
