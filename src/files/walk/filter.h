/* Which names a walk's globs leave out. */
#ifndef HAYFORK_FILES_FILTER_H
#define HAYFORK_FILES_FILTER_H

#include "files/walk.h"

/* `name` is a root, of which any trailing part may match, or the base name of an entry. */
bool excludes_file(const walk_config *config, const char *name);
bool excludes_directory(const walk_config *config, const char *name);

/* Only a glob that matches leaves an archive out, since those that include are for its members. */
bool excludes_archive(const walk_config *config, const char *name);

#endif
