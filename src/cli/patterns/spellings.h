/* Other ways to write a pattern: the bytes that hex digits stand for, and Unicode's normal forms.
 */
#ifndef HAYFORK_SPELLINGS_H
#define HAYFORK_SPELLINGS_H

#include "catalog.h"

/* Reads two digits a byte; white space, ':' and "0x" may stand between bytes. Exits with a message
 * for anything else. The catalog owns the result. */
slice bytes_from_hex(pattern_catalog *catalog, slice digits);

/* Gives the catalog's last pattern the NFC and NFD forms of its spellings, from index `first` on.
 */
void add_normal_forms(pattern_catalog *catalog, size_t first);

#endif
