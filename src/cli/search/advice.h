/* Notices when a search is likely to miss what the user is after, and says so once a run. */
#ifndef HAYFORK_ADVICE_H
#define HAYFORK_ADVICE_H

#include "cli/output/consumer.h"

/* What an input's first non-ASCII bytes were. */
typedef struct {
    size_t valid, invalid;
    bool is_binary;
} encoding_evidence;

/* For an input that the user named, block by block. */
void advise_on_block(encoding_evidence *evidence, const consumer *c);

#endif
