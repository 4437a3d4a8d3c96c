/* Writes any bytes so that they stay text in the place they go to. The rules are those of
 * common/escapes.h. */
#ifndef HAYFORK_ESCAPE_H
#define HAYFORK_ESCAPE_H

#include "buffer.h"

/* For a cell of a TSV table. */
void put_cell(buffer *out, slice text);

/* For a terminal. */
void put_harmless(buffer *out, slice text);

/* With its quotes. */
void put_json_string(buffer *out, slice text);

#endif
