/* bgzip's gzip members state their sizes, so a batch of them can be unpacked in parallel. */
#ifndef HAYFORK_BGZF_H
#define HAYFORK_BGZF_H

#include "source.h"

/* Consumes the sound bgzip members that are next in `packed`, as far as they can be had without
 * waiting, and puts their contents in `out`. Returns false if there is none: whatever comes next,
 * damage included, is for the ordinary decoder. */
bool bgzf_unpack_batch(source *packed, size_t threads, buffer *out);

#endif
