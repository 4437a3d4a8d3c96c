/* Replaces regular files so that, whatever fails and whenever the process is killed, an old file
 * lives until its successor is whole and on the disk.
 *
 * The successor is written as a draft: a new file beside the old one, under a name that nothing
 * else has. Renaming it over the old one is then a single step, which happens or does not.
 *
 * Nothing here allocates or prints. Functions that return false have set errno. */
#ifndef HAYFORK_DRAFT_H
#define HAYFORK_DRAFT_H

#include "destination.h"

#include <stddef.h>

typedef struct {
    const destination *target;

    /* Names in the target's folder, which are "" while there is no such file. */
    char name[NAME_MAX + 1];
    char old_name[NAME_MAX + 1]; /* a second name for the old file, during a commit */

    bool has_changed_target; /* its name no longer leads to what it did */
} draft;

/* Makes an empty draft with the old file's permissions, and its owner and group where that is
 * allowed. Returns a descriptor for the caller to write, or -1. Discard it even then. */
int draft_create(draft *d, const destination *target);

/* Waits until the disk has all that was written, and closes the descriptor even if that fails. */
bool sync_and_close(int fd);

/* Puts all of the synced drafts in place, or none. Returns NULL, or the draft that failed. After
 * that, one that still has an `old_name` could not have its old file put back. */
const draft *drafts_commit(draft *const *drafts, size_t count);

/* Gives a draft that will not be committed the name TARGET.partial, if that is free. */
void draft_keep(draft *d);

/* Removes the draft, if it is still there. Safe in a signal handler. */
void draft_discard(draft *d);

#endif
