/* Fills an offset table by watching a converter that is given as few bytes at a time as it takes.
 *
 * Mostly a step's text then comes from that step's bytes. Bytes that give no text are a shift to
 * another character set, and belong to no character. But some code pages have accents as bytes of
 * their own, and their converters hold a letter back until the next byte shows whether it joins.
 */
#ifndef HAYFORK_FILES_TRACKER_H
#define HAYFORK_FILES_TRACKER_H

#include "converter.h"
#include "files/reading.h"
#include "offset_table.h"

typedef struct tracker tracker;

/* It tries out the converter, which must be in its initial state, and leaves it so. NULL if there
 * is no memory. */
tracker *tracker_new(offset_table *table, const encoding *e, iconv_t converter);

/* The converter took these bytes and gave this text. Either may be empty. */
void tracker_note_step(tracker *t, slice bytes, slice text);

/* A replacement of `text_size` bytes stands for invalid ones, of which the converter has already
 * taken `consumed`. */
void tracker_note_replacement(tracker *t, size_t consumed, size_t text_size);

/* Invalid bytes that the converter would not take were passed over. */
void tracker_note_skip(tracker *t, size_t size);

/* Adds what was noted to the table. False if memory ran out, now or before. */
MUST_CHECK bool tracker_publish(tracker *t);

/* Accepts NULL. */
void tracker_free(tracker *t);

#endif
