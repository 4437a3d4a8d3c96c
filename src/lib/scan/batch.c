#include "batch.h"

/* Engines report oriented patterns. The caller knows patterns and strands. */
static void name_strands(const hf_matcher *matcher, hf_hit *hits, size_t count) {
    if (!matcher->both_strands) {
        for (size_t i = 0; i < count; i++) hits[i].strand = HF_MINUS;
        return;
    }
    for (size_t i = 0; i < count; i++) {
        hits[i].strand = hits[i].pattern % 2;
        hits[i].pattern /= 2;
    }
}

void hf_scanner_flush(scanner *s) {
    size_t count = s->batched;
    s->batched = 0;
    s->total += count;
    if (count == 0 || s->stopped || !s->on_hits) return;

    const hf_options *options = &s->matcher->options;
    if (options->units == HF_DNA && options->strands != HF_PLUS_ONLY && s->report != HF_RECORDS)
        name_strands(s->matcher, s->batch, count);
    s->stopped = s->on_hits(s->batch, count, s->context) != 0;
}

void hf_scanner_deliver_run(scanner *s, hf_hit first, size_t count, size_t step) {
    while (count > 0 && !s->stopped) {
        size_t fitting = min_size(count, HIT_BATCH - s->batched);
        for (hf_hit *out = s->batch + s->batched, *end = out + fitting; out < end; out++) {
            *out = (hf_hit){.start = first.start, .end = first.end};
            first.start += step;
            first.end += step;
        }
        count -= fitting;
        s->batched += fitting;
        if (s->batched == HIT_BATCH) hf_scanner_flush(s);
    }
}

void hf_scanner_deliver_words(scanner *s, const candidate_word *words, size_t count, uint64_t shift,
                              size_t size) {
    const candidate_word *word = words, *end = words + count;
    while (word < end && !s->stopped) {
        /* A word is begun only if all its hits fit and leave the place that `deliver` expects, so
         * no hit needs a test for room. */
        hf_hit *out = s->batch + s->batched;
        for (; word < end && out < s->batch + HIT_BATCH - WORD_STARTS; word++) {
            uint64_t first = shift + word->at;
            for (uint64_t bits = word->bits; bits; bits &= bits - 1) {
                uint64_t start = first + lowest_bit(bits);
                *out++ = (hf_hit){.start = start, .end = start + size};
            }
        }
        s->batched = (size_t)(out - s->batch);
        if (word < end) hf_scanner_flush(s);
    }
}
