/* Lists inputs in order: the roots as given, and what is in a directory sorted bytewise. */
#ifndef HAYFORK_FILES_WALK_H
#define HAYFORK_FILES_WALK_H

#include "files/reading.h"

/* A directory that is read like a file gives the system's error. */
typedef enum { WALK_READS_DIRECTORIES, WALK_RECURSES, WALK_SKIPS_DIRECTORIES } directory_rule;

/* Streams are FIFOs, sockets and devices. */
typedef enum { WALK_READS_ROOT_STREAMS, WALK_READS_STREAMS, WALK_SKIPS_STREAMS } stream_rule;

typedef enum { GLOB_INCLUDES_FILES, GLOB_EXCLUDES_FILES, GLOB_EXCLUDES_DIRECTORIES } glob_rule;

/* As in grep: of the globs for files, or for directories, the last that matches a name decides. If
 * none does, the name is left out only if the first includes. Globs match UTF-8 characters. */
typedef struct {
    glob_rule rule;
    const char *pattern;
} name_glob;

/* Part `index`, from 0, of `count` consecutive runs of inputs with about equal bytes. */
typedef struct {
    size_t index, count;   /* a count of 0 takes everything */
    uint64_t total_weight; /* these two are set by walk_weigh */
    bool is_weighed;
} walk_shard;

/* Where git looks for its settings, as the environment has it. Any may be NULL. */
typedef struct {
    const char *home;            /* HOME */
    const char *config_home;     /* XDG_CONFIG_HOME */
    const char *system_settings; /* such as /etc/gitconfig */
    const char *user_settings;   /* a file to read in place of those in the two homes */
} git_environment;

/* What it points to must outlive every walk. */
typedef struct {
    const input_spec *roots;
    size_t root_count;
    bool root_is_implied; /* the one root is "."; names leave it out, and no glob applies to it */

    directory_rule directories;
    stream_rule streams;
    bool follows_links; /* within directories; a root that is a link is always followed */
    const name_glob *globs;
    size_t glob_count;
    /* A search takes each member of a zip, tar, 7z or ar file as an input, "archive!member". Any
     * file may be one, so the walk then lists those too that are merely not included. */
    bool enters_archives;
    /* Within directories, leaves out .git and what git's ignore files name. One of git's files that
     * cannot be read is an ENTRY_FAULT. */
    bool obeys_gitignore;
    git_environment git;
    walk_shard shard;
} walk_config;

/* Walks once to set shard.total_weight, which a sharded walk needs. False if memory runs out. */
bool walk_weigh(walk_config *config);

typedef enum {
    ENTRY_FILE,   /* a regular file, or a directory that is to be read like one */
    ENTRY_STREAM, /* any other path */
    ENTRY_GIVEN,  /* a root that is a descriptor or memory */
    ENTRY_FAULT,  /* a path that could not be looked at or listed */
    ENTRY_LOOP    /* a directory that lies within itself */
} entry_kind;

typedef struct {
    entry_kind kind;
    input_spec input; /* its name lasts until the walk's next step */
    bool is_root;
    int error_number; /* of an ENTRY_FAULT */
    uint64_t size;    /* of an ENTRY_FILE, with WALK_WITH_SIZES */
} walk_entry;

/* Sizes cost a system call for each file. */
typedef enum { WALK_NAMES_ONLY, WALK_WITH_SIZES } walk_detail;
typedef enum { WALK_FOUND, WALK_OVER, WALK_OUT_OF_MEMORY } walk_step;

typedef struct walker walker;

/* NULL if there is no memory. The configuration must outlive the walker. */
walker *walker_new(const walk_config *config, walk_detail detail);
walk_step walk_next(walker *w, walk_entry *entry);

/* Whether it is already known that no entry is left. */
bool walk_is_over(const walker *w);

/* Accepts NULL. */
void walker_free(walker *w);

#endif
