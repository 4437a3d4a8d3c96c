/* The iterator behind Matcher.search_file. Each item is a list of hits, or one problem as the tuple
 * (is_warning, errno, message, file). hayfork/_files.py makes warnings and exceptions of those. */
#ifndef HAYFORK_PYTHON_FILE_SEARCH_H
#define HAYFORK_PYTHON_FILE_SEARCH_H

#include "base.h"

extern PyType_Spec file_search_spec;

#endif
