/* Turns the longest key at a start into that start's hits, in time linear in the hits reported. */
#ifndef HAYFORK_KEY_HITS_H
#define HAYFORK_KEY_HITS_H

#include "lib/scan/scanner.h"
#include "lookup.h"

typedef struct {
    const key_set *keys;
    uint32_t
        *chain; /* room to reverse one: chains run from long to short, and hits the other way */

    /* A stream reports the keys at an unfinished start as they arrive. At the offset
     * `partial_start`, those of up to `partial_size` bytes have gone out. */
    uint64_t partial_start;
    size_t partial_size;
} key_reporter;

static inline key_reporter key_reporter_open(const key_set *keys, layout *memory) {
    return (key_reporter){.keys = keys, .chain = LAY_OUT(memory, uint32_t, keys->deepest_chain)};
}

void hf_report_keys(scanner *s, key_reporter *reporter, size_t start, uint32_t longest);

/* As hf_report_keys, for a start near the end of the window. Returns false if more input may add
 * to its hits, which holds back all later starts. */
bool hf_settle_start(scanner *s, key_reporter *reporter, size_t start, key_match match);

#endif
