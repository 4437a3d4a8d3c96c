/* The records of one input; or mates, alternately, checked to be in step. Those come from two
 * inputs, or from one that is interleaved. */
#ifndef HAYFORK_FILES_MATES_H
#define HAYFORK_FILES_MATES_H

#include "fastx.h"

typedef struct {
    fastx files[2]; /* the second has no source unless each mate has an input */
    size_t side;    /* which mate the current or next record is */
    bool is_interleaved;
    byte_array first_name; /* if so, that of the first mate while the second is read */
} mate_reader;

static inline bool mates_are_paired(const mate_reader *m) {
    return m->is_interleaved || m->files[1].in != NULL;
}

static inline fastx *mates_current(mate_reader *m) {
    return &m->files[m->is_interleaved ? 0 : m->side];
}

static inline bool mates_have_failed(const mate_reader *m) {
    return m->files[0].has_failed || m->files[1].has_failed;
}

/* Begins the next record. False at the end, or on failure. */
bool mates_next_record(mate_reader *m);

/* Call after each sound record. */
static inline void mates_change_side(mate_reader *m) {
    if (mates_are_paired(m)) m->side = 1 - m->side;
}

void mates_free(mate_reader *m);

#endif
