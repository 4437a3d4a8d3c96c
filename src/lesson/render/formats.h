/* One function for each lesson_format. They use the writer's arena for any memory that they need.
 */
#ifndef HAYFORK_LESSON_FORMATS_H
#define HAYFORK_LESSON_FORMATS_H

#include "lesson/data.h"
#include "lesson/writer.h"

void lesson_write_text(writer *out, const lesson *l);
void lesson_write_construction(writer *out, const lesson *l);
void lesson_write_dot(writer *out, const lesson *l);
void lesson_write_json(writer *out, const lesson *l);
void lesson_write_html(writer *out, const lesson *l);

#endif
