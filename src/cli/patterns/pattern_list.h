/* The patterns that the command line gives, read and made ready for the library. */
#ifndef HAYFORK_PATTERN_LIST_H
#define HAYFORK_PATTERN_LIST_H

#include "cli/input/input.h"
#include "cli/options/options.h"

typedef struct {
    LIST_OF(hf_pattern) searched; /* distinct, and none is empty */
    bool has_empty;

    /* A pattern is shown as a label, and with --normalize several spellings share one. These are
     * empty while each pattern is its own label. */
    LIST_OF(slice) labels;
    LIST_OF(uint32_t) label_of;

    LIST_OF(uint8_t *) storage;
} pattern_list;

/* Exits with a message if a pattern or a file is at fault. */
void load_patterns(pattern_list *list, const options *o, const encoding *declared);
void free_patterns(pattern_list *list);

static inline size_t label_count(const pattern_list *list) {
    return list->labels.count > 0 ? list->labels.count : list->searched.count;
}

static inline size_t label_index(const pattern_list *list, size_t pattern) {
    return list->label_of.count > 0 ? list->label_of.at[pattern] : pattern;
}

static inline slice label_text(const pattern_list *list, size_t label) {
    if (list->labels.count > 0) return list->labels.at[label];
    return (slice){list->searched.at[label].data, list->searched.at[label].size};
}

#endif
