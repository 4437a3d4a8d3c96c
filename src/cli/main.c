/* The hayfork command: flags become options, options a query, and the query is run or explained. */
#include "base/console.h"
#include "base/warnings.h"
#include "explain/explain.h"
#include "options/describe.h"
#include "search/run.h"

#include <errno.h>

static int search(options *o, double started) {
    if (o->no_messages) silence_warnings();
    settle_options(o);

    /* The result of these is a status or files, and is wanted whoever reads standard output. */
    if (o->quiet || o->paired) console_ignore_reader();

    query q;
    prepare_query(&q, o);
    int status = o->explain == EXPLAIN_NOTHING ? run_search(o, &q, started) : run_explain(o, &q);
    query_free(&q);
    return status;
}

int main(int argc, char **argv) {
    double started = seconds_now();
    if (!occupy_standard_descriptors()) die("a standard stream is closed: %s", strerror(errno));

    options o;
    parse_options(&o, argc, argv);
    int status = EXIT_FOUND;
    if (o.print != PRINT_NOTHING)
        print_about_flags(o.print);
    else
        status = search(&o, started);

    /* As in grep, nothing about standard output can change the answer of -q. */
    if (o.output == OUTPUT_NOTHING)
        console_flush();
    else
        console_close();

    free_options(&o);
    return status;
}
