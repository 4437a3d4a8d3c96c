/* The rules of one file in the format of gitignore(5). The last that matches a path decides.
 *
 * Most rules spell out a file's name or its extension. Those are filed under a hash of it, so a
 * path meets only the rules under its own name and extension, and the few that have neither. */
#ifndef HAYFORK_FILES_IGNORE_FILE_H
#define HAYFORK_FILES_IGNORE_FILE_H

#include "files/base/array.h"
#include "git_glob.h"

typedef struct {
    slice glob;
    bool is_negated, needs_directory;
    bool is_anchored; /* it matches the path from the file's directory, and not the name alone */
    uint32_t earlier; /* the next rule of its chain */
} ignore_rule;

/* Chains run from later rules to earlier ones. They number rules from 1, and end with 0. Zeroed,
 * this has no rules. */
typedef struct {
    byte_array text; /* that the globs point into */
    ARRAY_OF(ignore_rule) rules;
    uint32_t *keyed_chains; /* by hash */
    size_t chain_count;     /* a power of two */
    uint32_t unkeyed_chain;
    case_rule letter_case;
} ignore_file;

/* Makes the rules from `text`, by `letter_case`. False if there is no memory. */
bool ignore_file_parse(ignore_file *file);
void ignore_file_free(ignore_file *file);

/* An entry of a directory, hashed once for all the files that are asked about it. */
typedef struct {
    slice name;
    bool is_directory;
    uint32_t name_hash, extension_hash;
} ignore_subject;

ignore_subject ignore_subject_of(slice name, bool is_directory);

/* The rule that decides, or NULL. `path` leads from the file's directory to the subject. */
const ignore_rule *deciding_rule(const ignore_file *file, const ignore_subject *subject,
                                 slice path);

#endif
