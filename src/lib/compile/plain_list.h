/* Stores a long list of patterns on several threads.
 *
 * That is possible when no pattern changes size on the way, so that each has its place beforehand.
 * This is only a short cut for patterns.c, which does the same one pattern at a time, and words the
 * errors.
 */
#ifndef HAYFORK_PLAIN_LIST_H
#define HAYFORK_PLAIN_LIST_H

#include "lib/matcher/matcher.h"

/* Fills the matcher's reserved list from patterns that have no wildcard or escape, and whose sizes
 * have been checked. Sets `checks_borders`, and `has_classes` as far as the patterns decide it.
 * Returns false, with the list still empty, if a pattern is at fault or might change size. */
bool hf_plain_list_store(hf_matcher *matcher, const hf_pattern *patterns, size_t count);

#endif
