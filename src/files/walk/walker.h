/* What the search needs of a walk, beyond files/walk.h. */
#ifndef HAYFORK_FILES_WALKER_H
#define HAYFORK_FILES_WALKER_H

#include "files/base/stop.h"
#include "files/walk.h"

/* The walk is over once the request is made, however many entries it was leaving out. */
void walker_obey(walker *w, const stop_request *stop);

static inline bool walk_follows_link(const walk_config *config, const walk_entry *entry) {
    return entry->is_root || config->follows_links;
}

static inline bool walk_reads_stream(const walk_config *config, const walk_entry *entry) {
    return config->streams == WALK_READS_STREAMS ||
           (config->streams == WALK_READS_ROOT_STREAMS && entry->is_root);
}

#endif
