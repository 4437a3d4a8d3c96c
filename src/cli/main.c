/* The hayfork command: options -> patterns -> walk -> input -> search -> output. */
#include "base/console.h"
#include "explain/explain.h"
#include "options/flags.h"
#include "search/run.h"

static int search(options *o, double started) {
    settle_options(o);
    query q;
    query_load(&q, o);
    query_compile(&q, o);
    int status = o->explain == EXPLAIN_NOTHING ? run_search(o, &q, started) : run_explain(o, &q);
    query_free(&q);
    return status;
}

int main(int argc, char **argv) {
    double started = seconds_now();
    options o;
    parse_options(&o, argc, argv);
    int status = EXIT_FOUND;
    if (o.print != PRINT_NOTHING)
        print_about_flags(o.print);
    else
        status = search(&o, started);
    console_flush();
    free_options(&o);
    return status;
}
