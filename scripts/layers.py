"""Fails if an #include goes against the layers of docs/architecture.md: layers.py [ROOT]"""
import graphlib
import os
import re
import sys
from pathlib import Path
from typing import Iterator

# What each layer may include besides itself. `include` holds the library's public headers.
MAY_INCLUDE: dict[str, list[str]] = {
    "include": [],
    "src/common": [],
    "src/lib": ["src/common", "include"],
    "src/lesson": ["src/common", "include"],
    "src/files": ["src/common", "include"],
    "src/cli": ["src/common", "include", "src/lesson", "src/files"],
    "python/src": ["src/common", "include", "src/lesson", "src/files"],
}

# Lowest first: each may include itself and those before it.
LIBRARY_FOLDERS = ["base", "simd", "matcher", "text", "scan", "exact", "multi", "verify", "seeds", "approx",
                   "compile", "explain"]

# Only the headers directly in this layer are its interface; its folders are its own affair.
CLOSED_LAYER = "src/files"

# These folders are told what to do by structs of their own, and see the flags' through no header.
FLAGS_STRUCT = "src/cli/options/options.h"
BLIND_TO_FLAGS = ("src/cli/output/", "src/cli/patterns/")

Graph = dict[str, set[str]]


def read_includes(root: Path) -> tuple[Graph, list[str]]:
    """The project's files that each file includes, and complaints about those that are not found."""
    files = {str(path.relative_to(root)) for top in ("include", "src", "python/src")
             for path in (root / top).rglob("*.[ch]")}
    graph: Graph = {file: set() for file in sorted(files)}
    complaints = []
    for file in graph:
        for bracket, name in re.findall(r'^\s*#\s*include\s*(["<])([^">]+)', (root / file).read_text(), re.M):
            folders = [os.path.dirname(file), "src", "include"] if bracket == '"' else ["src", "include"]
            found = [path for folder in folders if (path := os.path.normpath(f"{folder}/{name}")) in files]
            graph[file].update(found[:1])
            if not found and bracket == '"':
                complaints.append(f"{file}: cannot find {name}")
    return graph, complaints


def layer_of(file: str) -> str:
    return next((layer for layer in MAY_INCLUDE if file.startswith(layer + "/")), "")


def height_in_library(file: str) -> int:
    """-1 for a file in none of the library's folders."""
    return next((height for height, name in enumerate(LIBRARY_FOLDERS) if file.startswith(f"src/lib/{name}/")), -1)


def upward_includes(graph: Graph) -> Iterator[str]:
    for file, headers in graph.items():
        layer = layer_of(file)
        if not layer or (layer == "src/lib" and height_in_library(file) < 0):
            yield f"{file}: lies in no folder that scripts/layers.py knows"
            continue
        for header in sorted(headers):
            if layer_of(header) != layer and layer_of(header) not in MAY_INCLUDE[layer]:
                yield f"{file}: {layer} may not include {header}"
            elif layer == "src/lib" and height_in_library(header) > height_in_library(file):
                yield f"{file}: {header} is higher in the library"
            elif layer != CLOSED_LAYER and os.path.dirname(header).startswith(CLOSED_LAYER + "/"):
                yield f"{file}: {header} is private to {CLOSED_LAYER}"


def routes_from(graph: Graph, start: str) -> dict[str, list[str]]:
    """A shortest chain of includes to each file that `start` reaches."""
    routes, queue = {start: [start]}, [start]
    for file in queue:
        for header in sorted(graph[file] - routes.keys()):
            routes[header] = [*routes[file], header]
            queue.append(header)
    return routes


def sightings_of_flags(graph: Graph) -> Iterator[str]:
    if FLAGS_STRUCT not in graph:
        yield f"{FLAGS_STRUCT} has moved; tell scripts/layers.py"
    for file in graph:
        if file.startswith(BLIND_TO_FLAGS) and (route := routes_from(graph, file).get(FLAGS_STRUCT)):
            yield f"{file}: sees the flags' struct: {' -> '.join(route)}"


def cycles(graph: Graph) -> Iterator[str]:
    """A module is a header and the source file of the same name."""
    modules: Graph = {}
    for file, headers in graph.items():
        module = os.path.splitext(file)[0]
        modules.setdefault(module, set()).update({os.path.splitext(header)[0] for header in headers} - {module})
    while True:
        try:
            graphlib.TopologicalSorter(modules).prepare()
            return
        except graphlib.CycleError as error:
            cycle = error.args[1][::-1]
            yield f"a cycle: {' -> '.join(cycle)}"
            modules[cycle[0]].remove(cycle[1])


def main(root: Path) -> int:
    graph, complaints = read_includes(root)
    complaints += [*upward_includes(graph), *sightings_of_flags(graph), *cycles(graph)]
    for complaint in complaints:
        print(complaint)
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[1]))
