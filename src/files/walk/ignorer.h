/* Follows a walk through its directories, and says which of their entries git would ignore.
 *
 * The ignore files in force are a stack of *layers*, in which a later one overrides an earlier. A
 * work tree begins with the global file and info/exclude, and hides all layers below those. The
 * root of a walk is never ignored, and if no work tree holds it, it counts as the top of one. */
#ifndef HAYFORK_FILES_IGNORER_H
#define HAYFORK_FILES_IGNORER_H

#include "files/walk.h"
#include "git_text.h"
#include "ignore_file.h"
#include "listing.h"

typedef struct {
    ignore_file file;
    size_t path_size; /* of the directory that its rules start from */
} ignore_layer;

/* What holds in a directory. */
typedef struct {
    size_t path_size;              /* with its final slash */
    size_t first_layer, layer_end; /* those in force */
    case_rule letter_case;
} ignore_scope;

/* Zeroed, with `environment` set, it is in no directory. */
typedef struct {
    const git_environment *environment;
    byte_array path; /* from the file system's root, since rules may come from above the walk's */
    ARRAY_OF(ignore_layer) layers;
    ARRAY_OF(ignore_scope) scopes; /* one for each directory that is entered */
    git_faults faults;             /* all so far, for the walk to report */
} ignorer;

/* These two return false if there is no memory, and the ignorer can then only be freed. */

/* `name` is an entry of the present directory, or if there is none, the path of a root. */
MUST_CHECK bool ignorer_enter(ignorer *g, const char *name, const listing *list);
MUST_CHECK bool ignorer_judge(ignorer *g, const char *name, bool is_directory, bool *is_ignored);

void ignorer_leave(ignorer *g);
void ignorer_free(ignorer *g);

#endif
