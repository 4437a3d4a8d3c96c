/* A lesson is one small search laid open: the engine's table, its state diagram, and every step
 * that it takes on a text. All of it is read from the library's own engines, through
 * hayfork_explain.h. Nothing here searches; it only works out the reasoning behind their results.
 *
 *     lesson *l;
 *     lesson_error error;
 *     if (lesson_build(&config, &l, &error) == LESSON_OK) {
 *         ... read *l, or write it out with render/render.h ...
 *         lesson_free(l);
 *     }
 *
 * This layer never prints or exits, keeps no state, and needs only standard C and utf8proc.
 */
#ifndef HAYFORK_LESSON_H
#define HAYFORK_LESSON_H

#include "config.h"
#include "data.h"
#include "error.h"

/* The lesson keeps no pointer into `config`. On failure *built is NULL, and *error says why. */
lesson_status lesson_build(const lesson_config *config, lesson **built, lesson_error *error);

/* Accepts NULL. */
void lesson_free(lesson *l);

#endif
