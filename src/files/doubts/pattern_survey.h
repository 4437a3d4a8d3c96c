/* What the patterns are like, as far as that decides which doubts are worth having. */
#ifndef HAYFORK_FILES_PATTERN_SURVEY_H
#define HAYFORK_FILES_PATTERN_SURVEY_H

#include "files/doubts.h"

typedef struct {
    bool has_bases, has_peptide; /* as a pattern, or as a cell of one that is a table's row */
    bool has_non_ascii, has_cr, has_gap;
    accented_letters letters; /* only those that the patterns spell in one way */
} pattern_survey;

/* Of a long list, it looks at the beginning. */
pattern_survey survey_patterns(doubt_rules rules);

#endif
