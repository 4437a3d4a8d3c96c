/* Draws a diagram with Graphviz's dot command. */
#ifndef HAYFORK_CLI_GRAPHVIZ_H
#define HAYFORK_CLI_GRAPHVIZ_H

#include "cli/base/buffer.h"

/* `graph` is in DOT. Exits with a message if Graphviz is missing or fails. */
void print_as_svg(slice graph);

#endif
