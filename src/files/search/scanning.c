#include "scanning.h"

#include "files/blocks/nuls.h"

/* Hits that a block holds, which bounds memory. Any more are found when it is delivered. */
enum { MOST_HITS = 32768 };

enum { GO_ON_SCANNING = 0, STOP_SCANNING = 1 };

static hf_part part_of(const scan_rules *rules, const block_store *b, size_t from) {
    hf_part part = HF_PART_INIT;
    part.report = rules->report;
    part.max_distance = rules->max_distance;
    part.text = b->text.data;
    part.text_size = b->text.size;
    part.from = from;
    part.to = b->to;
    return part;
}

static hf_status scan_part(const match_config *match, hf_stream *stream, const hf_part *part,
                           hf_on_hits on_hits, void *context) {
    if (match->scan) return match->scan(match->scan_context, stream, part, on_hits, context);
    return hf_scan_part(stream, part, on_hits, context);
}

/* Around each circular record lies context in which no hit may start. */
static hf_status scan_circles(const scan_rules *rules, hf_stream *stream, const block_store *b,
                              size_t from, hf_on_hits on_hits, void *context) {
    hf_part part = part_of(rules, b, from);
    hf_status status = HF_OK;
    for (size_t i = 0; i < b->records.count && status == HF_OK; i++) {
        part.from = max_size(from, minus(b->records.at[i].origin, b->offset));
        part.to = min_size(b->to, minus(b->records.at[i].end, b->offset));
        if (part.from < part.to) status = scan_part(rules->match, stream, &part, on_hits, context);
    }
    return status;
}

bool scan_block_from(const scan_rules *rules, hf_stream *stream, const block_store *b, size_t from,
                     hf_on_hits on_hits, void *context) {
    hf_part part = part_of(rules, b, from);
    hf_status status = rules->is_circular
                           ? scan_circles(rules, stream, b, from, on_hits, context)
                           : scan_part(rules->match, stream, &part, on_hits, context);
    return status == HF_OK || status == HF_STOPPED;
}

/* A search can only resume at a position, so hits that share a start are held all or none. */
static int hold_hits(const hf_hit *hits, size_t count, void *context) {
    block_store *b = context;
    if (b->hits.count + count <= MOST_HITS && ARRAY_RESERVE(b->hits, count)) {
        memcpy(b->hits.at + b->hits.count, hits, count * sizeof *hits);
        b->hits.count += count;
        return GO_ON_SCANNING;
    }

    b->searched_until = hits[0].start;
    while (b->hits.count > 0 && b->hits.at[b->hits.count - 1].start == b->searched_until)
        b->hits.count--;
    return STOP_SCANNING;
}

bool search_block(const scan_rules *rules, hf_stream *stream, block_store *b) {
    if (rules->nuls != NULS_ARE_TEXT) {
        size_t first = find_nuls(b);
        if (first != NO_NUL && rules->nuls == NULS_END_LINES) turn_nuls_into_newlines(b, first);
    }

    /* Only later blocks need this, and most files have none. */
    if (rules->line_end != HF_NO_SEPARATOR && !b->is_last)
        b->line_ends =
            hf_count_byte(b->text.data + b->from, b->to - b->from, (uint8_t)rules->line_end);

    b->searched_until = b->to;
    if (b->from == b->to) return true;
    if (!rules->only_counts) return scan_block_from(rules, stream, b, b->from, hold_hits, b);
    hf_part part = part_of(rules, b, b->from);
    return hf_count_part(stream, &part, &b->hit_count) == HF_OK;
}
