/* One opened input: a stack of sources that unpacks and decodes it as the rules say. */
#ifndef HAYFORK_FILES_INPUT_H
#define HAYFORK_FILES_INPUT_H

#include "files/archive/recognise.h"
#include "files/decode/offset_table.h"
#include "files/source/raw.h"

/* How an input is to be read. What it points to must outlive the input. */
typedef struct {
    const reading_rules *rules;
    bool counts_offsets; /* whether input_offsets will be called */
    bool is_read_twice;  /* whether input_rewind will */
    bool finds_archives; /* whether to set input.archive */
    const char *temporary_folder;

    /* As in source_shared. */
    stop_request *stop;
    _Atomic uint64_t *bytes_read;
    void (*before_blocking)(void *context, int descriptor);
    void *blocking_context;
} input_plan;

/* Must not move once opened. */
typedef struct {
    const input_plan *plan;
    source_shared shared;
    raw_source raw;
    source *replay; /* above `raw`, for a stream that is read twice; or NULL */
    source *text;   /* the top of the stack */

    archive_kind archive;       /* if it is one, `text` is its bytes, unpacked but not decoded */
    archive_place place;        /* of that archive in `text` */
    const char *archive_format; /* of an archive that is read as it is; or NULL */
    encoding encoding;
    size_t mark_size; /* bytes of the file before the text */
    bool had_faults;  /* whether something could not be decoded */
    bool has_table;
    offset_table table;
} input;

/* These three return false with a problem in in->shared. Close the input either way. */
bool input_open(input *in, const input_spec *spec, link_rule links, const input_plan *plan);

/* Looks at the first bytes, and stacks the sources that they call for. */
bool input_begin(input *in);

/* Begins again. Damage is forgotten, to be met again; any other problem stands. */
bool input_rewind(input *in);

/* In place of input_open. */
void input_open_member(input *in, const member_bytes *bytes, const input_plan *plan);

void input_close(input *in);

/* Whether an input that has begun failed before its first byte. */
static inline bool input_is_lost(const input *in) {
    return in->text->state == SOURCE_FAILED && source_ahead(in->text).size == 0;
}

/* Whether the text is the very bytes of a file or of memory, after any mark. */
static inline bool input_is_plain(const input *in) {
    return in->text == &in->raw.base && in->raw.kind != RAW_STREAM;
}

/* How offsets in the text become offsets in the file. */
offset_rule input_offsets(input *in);

/* The warning that input->had_faults calls for. */
problem input_decoding_warning(const input *in);

#endif
