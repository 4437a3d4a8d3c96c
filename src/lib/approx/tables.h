/* The tables of the engines in approximate.h. */
#ifndef HAYFORK_APPROXIMATE_TABLES_H
#define HAYFORK_APPROXIMATE_TABLES_H

#include "routes.h"

typedef struct {
    alphabet alphabet;
    routes routes;
} approximate_tables;

static inline const approximate_tables *tables_of(const hf_matcher *matcher) {
    return matcher->tables;
}

#endif
