/* One action, such as removing unfinished files, that runs if a signal or a fatal error ends the
 * process. While the action's data changes, or a step must not be cut in half, signals are held
 * off: they take effect when the hold ends. */
#ifndef HAYFORK_CLEANUP_H
#define HAYFORK_CLEANUP_H

/* Holds do not nest. Nothing under one may wait for another process. */
void cleanup_hold(void);
void cleanup_release(void);

/* Call it under a hold. The action may run in a signal handler, on any thread; NULL is none. */
void cleanup_set(void (*action)(void *context), void *context);

/* For a process that is about to end: runs the action, unless a hold is on. */
void cleanup_now(void);

#endif
