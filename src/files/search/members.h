/* Opens the members of an archive as inputs, in order, and enters the archives among them. */
#ifndef HAYFORK_FILES_MEMBERS_H
#define HAYFORK_FILES_MEMBERS_H

#include "files/input/input.h"
#include "files/walk.h"

/* Archives, each within the one before. Every one of them holds its decoders' memory. */
enum { DEEPEST_NESTING = 8 };

/* A name is "archive!member", and lasts for the call. False ends the visit. */
typedef struct {
    const walk_config *walk; /* for its globs */
    bool omits_own_bytes;    /* those before a zip, if the globs do not want the file itself */
    size_t threads;          /* that may unpack */

    void *context;
    bool (*take_member)(void *context, const char *name, input *member); /* which has begun */
    bool (*take_problem)(void *context, const char *name, const problem *p);
} member_visitor;

/* `archive` has begun, and was found to be one. */
void visit_members(const member_visitor *visitor, const char *name, input *archive);

#endif
