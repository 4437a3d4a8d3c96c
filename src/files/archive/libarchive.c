#include "libarchive.h"

static const library_symbol symbols[] = {LIBARCHIVE_FUNCTIONS(LIBRARY_SYMBOL)};

static const library description = {
    .file = "libarchive.so.13",
    .package = "libarchive13",
    .symbols = symbols,
    .symbol_count = COUNT_OF(symbols),
};

bool libarchive_load(libarchive *functions, const char *format, problem *failure) {
    return library_load(&description, functions, format, failure);
}
