/* What is searched for in place of a pattern as given: the bytes that hex digits stand for,
 * Unicode's normal forms, and a guide with its PAM. */
#ifndef HAYFORK_SPELLINGS_H
#define HAYFORK_SPELLINGS_H

#include "catalog.h"

/* A hex list may use every byte, so none is free to be the wildcard. These two are given that
 * meaning and the escape's, and are escaped where they stand for themselves. Any two would do
 * that have no case and end no line. */
enum { HEX_WILDCARD = '?', HEX_ESCAPE = '\\' };

/* Reads two digits a byte, or "??" for any; white space, ':' and "0x" may stand between bytes.
 * Exits with a message for anything else. The result has escapes, and the catalog owns it. */
slice bytes_from_hex(pattern_catalog *catalog, slice digits);

/* These two are for a catalog whose spellings all come from bytes_from_hex. */
bool has_hex_wildcards(const pattern_catalog *catalog);
void remove_hex_escapes(pattern_catalog *catalog);

/* Appends `suffix` to every spelling. The labels stay as they are. */
void append_to_spellings(pattern_catalog *catalog, slice suffix);

/* Gives the catalog's last pattern the NFC and NFD forms of its spellings, from index `first` on.
 */
void add_normal_forms(pattern_catalog *catalog, size_t first);

#endif
