#include "library.h"

#include "failure.h"

#include <dlfcn.h>
#include <string.h>

#ifdef HAYFORK_LINK_ARCHIVE

bool library_load(const library *wanted, void *pointers, const char *format, problem *failure) {
    (void)format;
    (void)failure;
    memcpy(pointers, wanted->symbols, wanted->symbol_count * sizeof(any_function));
    return true;
}

#else

static bool find_symbols(const library *wanted, void *handle, uint8_t *pointers) {
    for (size_t i = 0; i < wanted->symbol_count; i++) {
        void *address = dlsym(handle, wanted->symbols[i]);
        if (!address) return false;
        memcpy(pointers + i * sizeof(any_function), &address, sizeof address);
    }
    return true;
}

/* The loader keeps the library once it has it, so this layer has nothing to remember. */
bool library_load(const library *wanted, void *pointers, const char *format, problem *failure) {
    void *handle = dlopen(wanted->file, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    bool is_loaded = handle && find_symbols(wanted, handle, pointers);
    if (!is_loaded) {
        const char *reason = dlerror();
        fail_as(failure, PROBLEM_SYSTEM, "%s data needs %s (Debian package: %s): %s", format,
                wanted->file, wanted->package, reason ? reason : "it cannot be loaded");
    }
    if (handle) dlclose(handle);
    return is_loaded;
}

#endif
