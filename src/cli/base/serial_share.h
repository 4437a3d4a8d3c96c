/* Measures the share of the command's CPU time that is spent in serial sections, which is what more
 * cores cannot shorten. Each thread says what it is doing, and is charged by its own CPU clock.
 * Time spent waiting is left out. */
#ifndef HAYFORK_SERIAL_SHARE_H
#define HAYFORK_SERIAL_SHARE_H

#include "files/cpu_use.h"

/* Call it while there is only one thread. That thread has been serial so far, and stays so. */
void cpu_use_start(void);

/* A cpu_watcher. It does nothing before cpu_use_start. */
cpu_use cpu_use_enter(cpu_use use);

/* From 0 to 1. For the thread that started measuring, once the others have ended. */
double cpu_use_serial_share(void);

#endif
