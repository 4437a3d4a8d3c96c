/* HF_RECORDS: one entry for each record that holds a hit.
 *
 * Records are not tracked while the engine searches. Only a hit makes the scanner look back and
 * ahead for separators; it then raises its floor, so that the engine skips the rest of the record.
 * Nothing below the floor is looked at again, which keeps all this linear.
 */
#ifndef HAYFORK_RECORDS_H
#define HAYFORK_RECORDS_H

#include "scanner.h"

/* Takes the record of a wanted hit that starts at `position`. */
void hf_record_take(scanner *s, size_t position);

/* Counts the records of many hits at once, if records are only counted and every candidate is a
 * hit. `end` is the first start that the words say nothing about. Returns how many words it has
 * dealt with; the hits of the others are still to be reported. */
size_t hf_record_count_many(scanner *s, const candidate_word *words, size_t count, size_t end);

/* Looks in a new window for the end of the record that is open. */
void hf_record_continue(scanner *s);

/* Notes where the record that holds `position` starts, before the window gives up that text. */
void hf_record_note_start(scanner *s, size_t position);

#endif
