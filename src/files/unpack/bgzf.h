/* BGZF, which bgzip writes, is gzip in small members that state their sizes. Two things follow: a
 * batch of members can be unpacked side by side, and a file cut between two members would pass for
 * whole, which is why BGZF ends with an empty member as a marker.
 */
#ifndef HAYFORK_FILES_BGZF_H
#define HAYFORK_FILES_BGZF_H

#include "files/source/source.h"

enum { BGZF_HEADER_SIZE = 18 };

/* Watches a series of gzip members for BGZF without its marker. All zero at first. */
typedef struct {
    bool in_bgzf;     /* whether the latest member is */
    bool owes_marker; /* whether that one has contents, too */
    bool was_cut;     /* whether plain gzip came where a marker was owed */
} bgzf_watch;

/* Takes a member's first bytes: a header's worth, if it has as many. */
void bgzf_watch_member(bgzf_watch *watch, slice member_start);

/* The latest member has given some bytes. */
static inline void bgzf_watch_contents(bgzf_watch *watch) {
    watch->owes_marker = watch->in_bgzf;
}

/* For the end of the input. */
static inline bool bgzf_lacks_marker(const bgzf_watch *watch) {
    return watch->was_cut || watch->owes_marker;
}

/* Consumes the sound BGZF members that are next in `packed`, as far as they can be had without
 * waiting, and makes `out` their contents. False if there is none, or no memory: whatever comes
 * next, damage included, is then for the ordinary decoder. */
bool bgzf_unpack_batch(source *packed, bgzf_watch *watch, byte_array *out);

#endif
