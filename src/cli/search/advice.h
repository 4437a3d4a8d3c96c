/* Notices when a search is likely to miss what the user is after, and says so once a run. */
#ifndef HAYFORK_ADVICE_H
#define HAYFORK_ADVICE_H

#include "cli/output/outlet.h"
#include "cli/patterns/catalog.h"

#include <stdatomic.h>

/* Which advice could be of use, given the flags. */
typedef struct {
    bool on_encoding; /* the text is taken for UTF-8, but is not */
    bool on_fasta;    /* sequences are searched as lines */
} advice_rules;

/* One for a run, shared by its threads. */
typedef struct {
    advice_rules rules; /* narrowed to what the patterns call for */
    atomic_bool said_encoding, said_fasta;
} adviser;

/* What an input's first non-ASCII bytes were. It starts zeroed. */
typedef struct {
    size_t valid, invalid; /* characters, and bytes that are not part of one */
    bool is_binary;
} encoding_evidence;

void adviser_init(adviser *a, advice_rules rules, const pattern_catalog *patterns);

/* Looks at the current block of the outlet's job. */
void advise_on_block(adviser *a, encoding_evidence *evidence, outlet *out);

#endif
