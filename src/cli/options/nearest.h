/* What to say about a long flag that is not one: the flags that the user may have meant. */
#ifndef HAYFORK_NEAREST_H
#define HAYFORK_NEAREST_H

/* `typed` is the whole argument, such as "--colr=never". */
_Noreturn void reject_long_flag(const char *typed);

#endif
