/* What git's own files say about ignoring in one work tree: gitrepository-layout(5), and the
 * settings of the system, the user and the repository, with the files that they include. */
#ifndef HAYFORK_FILES_REPOSITORY_H
#define HAYFORK_FILES_REPOSITORY_H

#include "files/walk.h"
#include "git_glob.h"
#include "git_text.h"

/* The paths are strings, or empty if there is no such file. */
typedef struct {
    byte_array global_excludes; /* core.excludesFile */
    byte_array own_excludes;    /* info/exclude */
    case_rule letter_case;      /* core.ignoreCase */
} repository;

/* `top` is the work tree's directory, which need not have a .git. False if there is no memory.
 * Free the repository either way. */
bool repository_read(repository *found, slice top, const git_environment *environment,
                     git_faults *faults);
void repository_free(repository *r);

#endif
