/* The patterns of gitignore(5). Unlike those of glob.h they match bytes, their classes are ASCII's,
 * no wildcard matches a slash, and a malformed one matches nothing. Two or more stars that are a
 * whole part of a path match any number of parts. */
#ifndef HAYFORK_FILES_GIT_GLOB_H
#define HAYFORK_FILES_GIT_GLOB_H

#include "common/slice.h"

typedef enum { CASE_MATTERS, CASE_IS_IGNORED } case_rule; /* of ASCII letters */

bool git_glob_matches(slice pattern, slice path, case_rule letter_case);

static inline uint8_t lower_ascii(uint8_t byte) {
    return byte >= 'A' && byte <= 'Z' ? byte + ('a' - 'A') : byte;
}

#endif
