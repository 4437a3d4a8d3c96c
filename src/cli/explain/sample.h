/* The text that --explain is about. */
#ifndef HAYFORK_SAMPLE_H
#define HAYFORK_SAMPLE_H

#include "cli/base/whole_file.h"
#include "cli/options/options.h"
#include "cli/patterns/query.h"

/* The start of the text, which is more than a lesson can show; NULL data if none is given. It comes
 * from --haystack, a file or a pipe. The caller frees sample->data. */
slice read_sample(const options *o, const query *q, loaded_text *sample);

#endif
