#include "checklist.h"

bool checklist_tick(checklist *list, const formatter *f, const hf_hit *hit) {
    const pattern_catalog *patterns = &f->query->patterns;
    format_scratch *scratch = f->scratch;
    if (!scratch->term_of_label) scratch->term_of_label = NEW(uint32_t, label_count(patterns));

    size_t label = label_index(patterns, hit->pattern);
    if (scratch->term_of_label[label] != 0) return false;

    LIST_ADD(list->labels, (uint32_t)label);
    scratch->term_of_label[label] = (uint32_t)list->labels.count;
    return list->labels.count == label_count(patterns);
}

void checklist_clear(checklist *list, const formatter *f) {
    for (size_t i = 0; i < list->labels.count; i++)
        f->scratch->term_of_label[list->labels.at[i]] = 0;
    list->labels.count = 0;
}

void checklist_free(checklist *list, const formatter *f) {
    checklist_clear(list, f);
    free(list->labels.at);
}
