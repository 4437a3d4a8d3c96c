/* The syntax of git-config(1)'s files. */
#ifndef HAYFORK_FILES_GIT_CONFIG_H
#define HAYFORK_FILES_GIT_CONFIG_H

#include "files/base/array.h"

typedef struct {
    slice section, subsection, name; /* the first and the last in lower case */
    slice value;
    bool has_value; /* a name alone means true */
} git_setting;

/* The text is overwritten as quotes and escapes are undone, and settings point into it. */
typedef struct {
    uint8_t *at, *end;
    slice section, subsection;
} config_reader;

config_reader config_reader_of(byte_array *text);

/* False at the end. A line that git would refuse is passed over. */
bool next_git_setting(config_reader *reader, git_setting *setting);

bool setting_is_true(const git_setting *setting);

#endif
