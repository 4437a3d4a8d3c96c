/* Reaches a path of any length, a few thousand bytes at a time, so that the depth of a tree is
 * limited neither by PATH_MAX nor by the number of descriptors. */
#ifndef HAYFORK_FILES_LONG_PATH_H
#define HAYFORK_FILES_LONG_PATH_H

#include <sys/stat.h>

/* As open and fstatat. */
int open_long_path(const char *path, int flags);
int stat_long_path(const char *path, struct stat *about, int flags);

#endif
