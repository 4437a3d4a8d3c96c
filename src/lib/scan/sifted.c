/* Each cluster of marks is searched as a part of its own. A hit starts less than the matcher's
 * `ahead` before the mark that it holds, and so does not reach the next cluster. */
#include "sifted.h"

#include "lib/text/sieve.h"

/* Bytes. Beginning another part costs about as much as folding these. */
enum { LEAST_SKIP = 2048 };

bool hf_sifting_pays(const hf_matcher *matcher, const hf_part *part) {
    if (!matcher->has_sieve) return false;
    if (minus(min_size(part->to, part->text_size), part->from) < LEAST_SKIP) return false;

    /* Records are found in the text as it is, so their separator must be a byte that folding
     * neither changes nor makes. Those below 'A' are. */
    return part->report != HF_RECORDS || (matcher->separator >= 0 && matcher->separator < 'A');
}

static size_t next_mark(const hf_matcher *matcher, const hf_part *part, size_t from, size_t to) {
    return hf_sieve_next(matcher->simd, &matcher->sieve, part->text, part->text_size, from, to);
}

/* A cluster ends where a gap without marks begins. While there is none, ever longer strides go
 * untested, so that a text full of marks costs no more than without the sieve. */
static size_t end_of_cluster(const hf_matcher *matcher, const hf_part *part, size_t mark,
                             size_t to) {
    /* The last hit reaches into the gap from one side, and the next cluster from the other. */
    size_t gap = LEAST_SKIP + 2 * matcher->info.ahead;
    size_t end = mark + 1;
    for (size_t stride = 0; end < to; stride = 2 * stride + LEAST_SKIP) {
        size_t next = next_mark(matcher, part, end, end + gap);
        if (next == end + gap) return end;
        end = next + 1 + stride;
    }
    return to;
}

/* A record is reported once, from its start to its end, so it must not be cut. */
static void widen_to_records(hf_part *cluster, int separator, size_t from, size_t to) {
    const uint8_t *text = cluster->text;
    const uint8_t *before = memrchr(text + from, separator, cluster->from - from);
    const uint8_t *after = memchr(text + cluster->to - 1, separator, to - cluster->to + 1);
    cluster->from = before ? (size_t)(before + 1 - text) : from;
    cluster->to = after ? (size_t)(after + 1 - text) : to;
}

void hf_stream_sift_part(hf_stream *stream, const hf_part *part) {
    scanner *s = &stream->scanner;
    const hf_matcher *matcher = s->matcher;
    size_t to = min_size(part->to, part->text_size), reach = matcher->info.ahead;

    uint64_t total = 0;
    hf_part cluster = *part;
    size_t at = part->from;
    do {
        /* A mark up to `reach` past the part may belong to a hit within it. With none, the cluster
         * is the empty one at `to`; running that ends the search all the same. */
        size_t mark = next_mark(matcher, part, at, to + reach);
        cluster.from = max_size(at, minus(mark, reach));
        cluster.to = end_of_cluster(matcher, part, mark, to);
        if (part->report == HF_RECORDS && cluster.from < cluster.to)
            widen_to_records(&cluster, matcher->separator, at, to);

        hf_stream_run_part(stream, &cluster);
        total += s->total;
        at = cluster.to;
    } while (at < to && !s->stopped);
    s->total = total;
}
