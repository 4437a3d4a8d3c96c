#include "whole_names.h"

#include "repeats.h"

/* A set of texts. The table of repeats keeps its texts in a catalog. */
typedef struct {
    pattern_catalog texts;
    repeat_table table;
} text_set;

/* Returns whether the text is new. */
static bool add_to_set(text_set *set, slice text) {
    if (!repeats_note_if_new(&set->table, &set->texts, text)) return false;
    catalog_add(&set->texts, text, text);
    return true;
}

static void free_set(text_set *set) {
    repeats_free(&set->table);
    catalog_free(&set->texts);
}

void lengthen_shared_names(pattern_catalog *catalog, const whole_name_list *names) {
    if (names->count == 0) return;

    text_set seen = {0}, shared = {0};
    repeats_expect(&seen.table, &seen.texts, catalog->labels.count);
    for (size_t i = 0; i < catalog->labels.count; i++)
        if (!add_to_set(&seen, catalog->labels.at[i])) add_to_set(&shared, catalog->labels.at[i]);

    for (size_t i = 0; i < names->count; i++) {
        slice *label = &catalog->labels.at[names->at[i].label];
        if (repeats_has(&shared.table, &shared.texts, *label)) *label = names->at[i].text;
    }
    free_set(&seen);
    free_set(&shared);
}
