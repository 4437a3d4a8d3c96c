/* Where the characters of a decoded text stood in the file, for encodings in which that cannot be
 * worked out from the text. The decoder adds to the table while a consumer on another thread reads
 * it, and what has been consumed is forgotten. */
#ifndef HAYFORK_FILES_OFFSET_TABLE_H
#define HAYFORK_FILES_OFFSET_TABLE_H

#include "files/base/array.h"
#include "files/text_view.h"

#include <pthread.h>

/* Characters that follow each other in the file and are all of one size, there and in the text. A
 * run lasts until the next one's `text_at`. Several characters that the file spells as one count
 * as one. */
typedef struct {
    uint64_t text_at, file_at;
    uint32_t text_step, file_step;
} offset_run;

struct offset_table {
    pthread_mutex_t lock;
    ARRAY_OF(offset_run) runs;
};

#define OFFSET_TABLE_INIT                                                                          \
    { .lock = PTHREAD_MUTEX_INITIALIZER }

MUST_CHECK bool offset_table_add(offset_table *table, const offset_run *runs, size_t count);

/* No offset before this one will be asked about. */
void offset_table_forget(offset_table *table, uint64_t offset);

void offset_table_free(offset_table *table);

#endif
