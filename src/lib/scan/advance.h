/* Drives a scanner through the windows of a text. */
#ifndef HAYFORK_ADVANCE_H
#define HAYFORK_ADVANCE_H

#include "scanner.h"

/* Prepares for a new text, with the matcher's own way of reporting. */
void hf_scanner_restart(scanner *s);

/* Runs the engine on the window, and delivers its hits. */
void hf_scanner_advance(scanner *s, input_state input);

/* Call before the window gives up the text before offset `base`. */
void hf_scanner_leave(scanner *s, uint64_t base);

#endif
