/* The caller's options, checked and with defaults for those that it does not know. */
#ifndef HAYFORK_OPTIONS_H
#define HAYFORK_OPTIONS_H

#include "lib/matcher/matcher.h"

/* `given` may be NULL. Returns false, with the error set, if the options cannot be served. */
bool hf_options_load(builder *b, const hf_options *given, hf_options *options);

#endif
