/* Measures the share of a process's CPU time that is spent in serial sections, which is what more
 * cores cannot shorten. Each thread says what it is doing, and is charged by its own CPU clock.
 * Until cpu_use_start is called, that costs one test of a flag. */
#ifndef HAYFORK_FILES_CPU_USE_H
#define HAYFORK_FILES_CPU_USE_H

typedef enum {
    CPU_SIDE_BY_SIDE, /* as a new thread begins */
    CPU_SERIAL,       /* no other thread can do this kind of work meanwhile */
    CPU_WAITING       /* spinning, which is no work and is left out of the share */
} cpu_use;

/* Call it while there is only one thread. That thread has been serial so far, and stays so. */
void cpu_use_start(void);

/* Returns this thread's use until now, to be entered again afterwards. */
cpu_use cpu_use_enter(cpu_use use);

/* From 0 to 1. For the thread that started measuring, once the others have ended. */
double cpu_use_serial_share(void);

#endif
