#include "loader.h"

#include "spellings.h"

/* Finding a line's number takes a pass over the file, so it is done once for each kind. */
void doubt_pattern(void *context, warning_kind kind, slice text) {
    loader *l = context;
    if (l->has_doubted[kind]) return;
    l->has_doubted[kind] = true;

    buffer subject = {0};
    if (!put_place(&subject, l->catalog, text.data)) put_pattern_name(&subject, l->catalog, text);
    warn_once(kind, "%s", buffer_string(&subject));
    buffer_free(&subject);
}

bool add_unnamed(loader *l, slice given, slice spelling) {
    if (spelling.size == 0) {
        l->catalog->has_empty = true;
        return false;
    }
    if (l->rules->is_hex) spelling = bytes_from_hex(l->catalog, spelling);
    if (!repeats_note_if_new(&l->unnamed, l->catalog, spelling)) return false;

    catalog_add(l->catalog, given, spelling);
    return true;
}
