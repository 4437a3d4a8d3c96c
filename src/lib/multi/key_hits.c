#include "key_hits.h"

#include "lib/scan/report.h"

/* Asks the text about each key in turn, but only near the end of the first. Further in, that key is
 * the text, and the answer was worked out when compiling. */
NEVER_INLINE uint32_t walk_to_an_ending(scanner *s, const key_set *keys, size_t start,
                                        uint32_t first) {
    for (uint32_t key = first; key != NO_KEY; key = keys->parent[key]) {
        size_t size = key_size(keys, key);
        if (keys->inner_ending && size + EDGE_REACH <= key_size(keys, first))
            return keys->inner_ending[first];
        s->work++;
        if (hf_may_end_at(s, start + size)) return key;
    }
    return NO_KEY;
}

/* The first key in the chain of `key` at whose end a hit may end. Accepts and may return NO_KEY. */
static uint32_t longest_that_may_end(scanner *s, const key_set *keys, size_t start, uint32_t key) {
    return s->matcher->checks_edges ? walk_to_an_ending(s, keys, start, key) : key;
}

/* The size up to which the keys at this start have been reported. */
static size_t reported_size(const scanner *s, const key_reporter *reporter, size_t start) {
    return s->base + start == reporter->partial_start ? reporter->partial_size : 0;
}

void hf_report_keys(scanner *s, key_reporter *reporter, size_t start, uint32_t longest) {
    const key_set *keys = reporter->keys;
    if (!is_wanted(s, start) || !may_start_at(s, start)) return;
    uint32_t key = longest_that_may_end(s, keys, start, longest);
    if (key == NO_KEY) return;

    /* The other ways of reporting take one hit at a start: the longest, of the first pattern. */
    if (s->report != HF_EVERY_HIT) {
        report_hit(s, start, start + key_size(keys, key), keys->ids[first_id_of(keys, key)], 0);
        return;
    }

    size_t reported = reported_size(s, reporter, start), depth = 0;
    while (key != NO_KEY && key_size(keys, key) > reported) {
        assert(depth < keys->deepest_chain);
        reporter->chain[depth++] = key;
        key = longest_that_may_end(s, keys, start, keys->parent[key]);
    }

    while (depth > 0) {
        key = reporter->chain[--depth];
        size_t end = start + key_size(keys, key);
        for (size_t i = first_id_of(keys, key); i < first_id_of(keys, (size_t)key + 1); i++)
            report_hit(s, start, end, keys->ids[i], 0);
    }
}

bool hf_settle_start(scanner *s, key_reporter *reporter, size_t start, key_match match) {
    bool settled = !match.unfinished || s->input == INPUT_ENDS || !is_wanted(s, start);
    if (match.key == NO_KEY) return settled;
    if (settled) {
        hf_report_keys(s, reporter, start, match.key);
        return true;
    }

    /* A longer key may yet come. Among every hit it would follow these, so they need not wait;
     * otherwise it would replace them. */
    if (s->report == HF_EVERY_HIT) {
        hf_report_keys(s, reporter, start, match.key);
        reporter->partial_size =
            max_size(reported_size(s, reporter, start), key_size(reporter->keys, match.key));
        reporter->partial_start = s->base + start;
    }
    return false;
}
