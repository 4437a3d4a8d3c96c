#include "key_hits.h"

#include "lib/scan/report.h"

static void report_longest(scanner *s, const key_set *keys, size_t start, uint32_t key) {
    while (key != NO_KEY && !may_end_at(s, start + key_size(keys, key))) key = keys->parent[key];
    if (key != NO_KEY)
        report_hit(s, start, start + key_size(keys, key), keys->ids[first_id_of(keys, key)], 0);
}

void hf_report_keys(scanner *s, key_reporter *reporter, size_t start, uint32_t longest) {
    const key_set *keys = reporter->keys;
    if (!is_wanted(s, start) || !may_start_at(s, start)) return;
    if (s->report != HF_EVERY_HIT) {
        report_longest(s, keys, start, longest);
        return;
    }
    size_t reported = s->base + start == reporter->partial_start ? reporter->partial_size : 0;
    size_t depth = 0;
    for (uint32_t key = longest; key != NO_KEY && key_size(keys, key) > reported;
         key = keys->parent[key])
        reporter->chain[depth++] = key;
    while (depth > 0) {
        size_t key = reporter->chain[--depth], end = start + key_size(keys, key);
        if (!may_end_at(s, end)) continue;
        for (size_t i = first_id_of(keys, key); i < first_id_of(keys, key + 1); i++)
            report_hit(s, start, end, keys->ids[i], 0);
    }
}

bool hf_settle_start(scanner *s, key_reporter *reporter, size_t start, key_match match) {
    bool settled = !match.unfinished || s->input == INPUT_ENDS || !is_wanted(s, start);
    if (match.key == NO_KEY || (!settled && s->report != HF_EVERY_HIT)) return settled;
    hf_report_keys(s, reporter, start, match.key);
    if (!settled) {
        bool same_start = reporter->partial_start == s->base + start;
        reporter->partial_size =
            max_size(same_start ? reporter->partial_size : 0, key_size(reporter->keys, match.key));
        reporter->partial_start = s->base + start;
    }
    return settled;
}
