/* What a thread of a search is doing, for a host that measures how well the search scales. */
#ifndef HAYFORK_FILES_CPU_USE_H
#define HAYFORK_FILES_CPU_USE_H

typedef enum {
    CPU_SIDE_BY_SIDE, /* as a new thread begins */
    CPU_SERIAL,       /* no other thread can do this kind of work meanwhile */
    CPU_WAITING       /* spinning, which is no work */
} cpu_use;

/* Called on the thread whose use changes. Returns its use until now, to be entered again later. */
typedef cpu_use cpu_watcher(cpu_use use);

#endif
