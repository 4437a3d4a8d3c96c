/* A FASTA pattern is named by the first word of its header, unless another pattern has that name.
 */
#ifndef HAYFORK_WHOLE_NAMES_H
#define HAYFORK_WHOLE_NAMES_H

#include "catalog.h"

typedef struct {
    size_t label; /* its index */
    slice text;   /* the whole header */
} whole_name;
typedef LIST_OF(whole_name) whole_name_list;

/* Gives each of these labels its whole name if it equals another label. */
void lengthen_shared_names(pattern_catalog *catalog, const whole_name_list *names);

#endif
