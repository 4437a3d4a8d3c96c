/* Writes JSON value by value, and supplies the commas. Any bytes can be a string, and none is lost,
 * which JSON libraries do not offer: they refuse invalid UTF-8.
 *
 * Each function takes the `key` of a member, or NULL for an item of an array or the whole. */
#ifndef HAYFORK_LESSON_JSON_H
#define HAYFORK_LESSON_JSON_H

#include "lesson/writer.h"

void json_begin_object(writer *out, const char *key);
void json_end_object(writer *out);
void json_begin_array(writer *out, const char *key);
void json_end_array(writer *out);

void json_bool(writer *out, const char *key, bool value);
void json_number(writer *out, const char *key, uint64_t value);
void json_signed(writer *out, const char *key, int64_t value);
void json_string(writer *out, const char *key, const char *text);
void json_bytes(writer *out, const char *key, const uint8_t *bytes, size_t size);

#endif
