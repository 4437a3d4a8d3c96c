/* Libraries that few searches need. Each is loaded when it is first used, so that it adds nothing
 * to the time that a program takes to start; or, with HAYFORK_LINK_ARCHIVE, linked like any other.
 *
 * A macro lists the functions, and makes both a struct of pointers and what fills it:
 *
 *     #define FUNCTIONS(EACH) EACH(first) EACH(second)
 *     typedef struct { FUNCTIONS(LIBRARY_POINTER) } pointers;
 *     static const library_symbol symbols[] = {FUNCTIONS(LIBRARY_SYMBOL)};
 */
#ifndef HAYFORK_FILES_LIBRARY_H
#define HAYFORK_FILES_LIBRARY_H

#include "files/problem.h"

typedef void (*any_function)(void);

#define LIBRARY_POINTER(name) __typeof__(name) *(name);

#ifdef HAYFORK_LINK_ARCHIVE
typedef any_function library_symbol;
#define LIBRARY_SYMBOL(name) (any_function)(name),
#else
typedef const char *library_symbol;
#define LIBRARY_SYMBOL(name) #name,
#endif

typedef struct {
    const char *file, *package; /* as the loader and Debian call it */
    const library_symbol *symbols;
    size_t symbol_count;
} library;

/* Fills the struct of pointers, which stay valid for good. False, with a problem that names the
 * package and the format that needs it, if the library cannot be had. */
bool library_load(const library *wanted, void *pointers, const char *format, problem *failure);

#endif
