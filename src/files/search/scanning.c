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

static bool counts_lines(const scan_rules *rules) {
    const match_config *match = rules->match;
    return match->counts_lines && rules->report == HF_RECORDS && !match->scan &&
           match->options->separator != HF_NO_SEPARATOR;
}

/* The block's first and last line may have hits in other blocks too, so they give an entry each.
 * Those between are only counted. */
static bool count_inner_lines(const scan_rules *rules, hf_stream *stream, block_store *b) {
    int line_end = rules->match->options->separator;
    const uint8_t *text = b->text.data;
    const uint8_t *first = memchr(text + b->from, line_end, b->to - b->from);
    if (!first) return scan_block_from(rules, stream, b, b->from, hold_hits, b);
    const uint8_t *last = memrchr(first, line_end, (size_t)(text + b->to - first));

    /* Were an entry not held, the rest of the block would be searched again, and counted twice. */
    if (!ARRAY_RESERVE(b->hits, 2)) return false;

    hf_part part = part_of(rules, b, b->from);
    part.to = (size_t)(first + 1 - text);
    if (hf_scan_part(stream, &part, hold_hits, b) != HF_OK) return false;

    part.from = part.to;
    part.to = (size_t)(last + 1 - text);
    if (part.from < part.to && hf_count_part(stream, &part, &b->hit_count) != HF_OK) return false;

    return part.to == b->to || scan_block_from(rules, stream, b, part.to, hold_hits, b);
}

void survey_block(const scan_rules *rules, block_store *b) {
    if (rules->nuls != NULS_ARE_TEXT) {
        size_t first = find_nuls(b);
        if (first != NO_NUL && rules->nuls == NULS_END_LINES) turn_nuls_into_newlines(b, first);
    }

    /* Only later blocks need this, and most files have none. */
    if (rules->line_end != HF_NO_SEPARATOR && !b->is_last)
        b->line_ends =
            hf_count_byte(b->text.data + b->from, b->to - b->from, (uint8_t)rules->line_end);
}

bool search_surveyed_block(const scan_rules *rules, hf_stream *stream, block_store *b) {
    b->searched_until = b->to;
    if (b->from == b->to) return true;
    if (counts_lines(rules)) return count_inner_lines(rules, stream, b);
    if (!rules->only_counts) return scan_block_from(rules, stream, b, b->from, hold_hits, b);
    hf_part part = part_of(rules, b, b->from);
    return hf_count_part(stream, &part, &b->hit_count) == HF_OK;
}

bool search_block(const scan_rules *rules, hf_stream *stream, block_store *b) {
    survey_block(rules, b);
    return search_surveyed_block(rules, stream, b);
}
