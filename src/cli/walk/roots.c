/* Gathers the operands, from the command line and --files-from. */
#include "cli/input/input.h"
#include "walk.h"

static void read_listed(walk_roots *roots) {
    const options *o = roots->o;
    read_whole_file(o->files_from, &(input_rules){!o->raw, !o->raw}, SIZE_MAX, "", &roots->listed);
    uint8_t separator = memchr(roots->listed.data, 0, roots->listed.size) ? 0 : '\n';
    for (slice rest = buffer_slice(&roots->listed); rest.size > 0;) {
        slice name = take_until(&rest, separator);
        if (separator == '\n' && !o->raw) name = without_last(name, '\r');
        ((uint8_t *)name.data)[name.size] = 0;
        if (name.size > 0) LIST_ADD(roots->operands, (const char *)name.data);
    }
}

static uint64_t weigh_all(const walk_roots *roots) {
    walker w = {roots, .measures = true};
    walk_entry entry = {0};
    while (walk_next(&w, &entry)) continue;
    buffer_free(&entry.path);
    walker_free(&w);
    return w.weight_passed;
}

walk_roots walk_roots_load(const options *o) {
    walk_roots roots = {o, name_filter_load(o)};
    for (size_t i = 0; i < (o->paired ? 1 : o->operands.count); i++)
        LIST_ADD(roots.operands, o->operands.at[i].text);
    if (o->files_from) read_listed(&roots);
    roots.is_implied = roots.operands.count == 0 && !o->files_from;
    if (roots.is_implied)
        LIST_ADD(roots.operands, o->directories == DIRECTORIES_RECURSE && !o->haystack ? "." : "-");
    if (o->shard_count > 0) roots.total_weight = weigh_all(&roots);
    return roots;
}

void walk_roots_free(walk_roots *roots) {
    name_filter_free(&roots->filter);
    free(roots->operands.at);
    buffer_free(&roots->listed);
}
