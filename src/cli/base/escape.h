/* Writes any bytes so that they stay text in the place they go to. */
#ifndef HAYFORK_ESCAPE_H
#define HAYFORK_ESCAPE_H

#include "buffer.h"

/* A TSV cell: \\ \t \n \r, and \xnn for other control bytes and invalid UTF-8. */
void put_cell(buffer *out, slice text);

/* For a terminal: the same, but backslashes stay, and the C1 controls are escaped too. */
void put_harmless(buffer *out, slice text);

/* A JSON string with its quotes. An invalid byte NN becomes the lone surrogate \udcNN. */
void put_json_string(buffer *out, slice text);

#endif
