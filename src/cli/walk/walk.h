/* Lists the inputs in order: operands as given, and directories sorted bytewise. */
#ifndef HAYFORK_WALK_H
#define HAYFORK_WALK_H

#include "globs.h"

#include <sys/stat.h>

/* What to walk. It can be walked any number of times. */
typedef struct {
    const options *o;
    name_filter filter;
    LIST_OF(const char *) operands;
    buffer listed; /* the text of --files-from */
    bool
        is_implied; /* no operand was given, so standard input or the current directory stands in */
    uint64_t total_weight; /* for --shard */
} walk_roots;

walk_roots walk_roots_load(const options *o);
void walk_roots_free(walk_roots *roots);

typedef enum { ENTRY_FILE, ENTRY_STREAM, ENTRY_STANDARD_INPUT, ENTRY_FAULT, ENTRY_LOOP } entry_kind;

typedef struct {
    entry_kind kind;
    int fault; /* an errno */
    buffer path;

    bool is_operand;
    uint64_t size; /* only if the walk measures */
} walk_entry;

/* A directory being walked. */
typedef struct {
    buffer names; /* each entry's type, then its name */
    LIST_OF(const char *) sorted;
    size_t next, path_size;
    dev_t device;
    ino_t inode;

} walk_level;

typedef struct {
    const walk_roots *roots;
    bool measures;

    size_t next_operand;
    LIST_OF(walk_level) levels;
    buffer path;
    uint64_t weight_passed;
} walker;

/* The next entry of this shard; false at the end. */
bool walk_next(walker *w, walk_entry *entry);
bool walk_is_over(const walker *w);
void walker_free(walker *w);

#endif
