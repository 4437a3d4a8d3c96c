"""How much of a released outcome a later version must keep.

That is the status, the standard output and the files written, byte for byte, with the exceptions
below. Messages are for people and may be reworded; the report of --stats is read by programs.
"""
import re

from flag_table import LONG_NAMES
from lessons import lesson_is_kept

# Each format of --help and --generate is known by something that only it has.
MANUALS = [rb"\AUsage: ", rb"\A\.TH ", rb"\A# Flags", rb"(?m)^complete .*-F ", rb"\A#compdef", rb"(?m)^complete -c "]


def flags_named(manual):
    """fish spells a long flag `-l name`, and a man page escapes its hyphens."""
    return set(re.findall(r"(?:--|-l )([a-z0-9-]+)", manual.decode().replace("\\-", "-"))) & set(LONG_NAMES)


def asks_for_plan(arguments):
    return any(re.fullmatch(r"--exp\w*=p\w*", word, re.I) for word in arguments)


def output_is_kept(arguments, old, new):
    for mark in MANUALS:
        if re.search(mark, old):
            return bool(re.search(mark, new)) and flags_named(old) <= flags_named(new)
    if re.fullmatch(rb"hayfork \d+\.\d+\.\d+\n", old):
        return bool(re.fullmatch(rb"hayfork \d+\.\d+\.\d+\n", new))
    if asks_for_plan(arguments):  # prose about choices that tuning changes
        return new.partition(b" ")[0] == old.partition(b" ")[0]
    if any(word.startswith("--exp") for word in arguments):
        return lesson_is_kept(old, new)
    return new == old


def stats_in(messages):
    """The rows of --stats, without the values of the engine and the time."""
    return re.findall(rb"(?m)^(?:engine: |time: |(?:isa|bytes|hits): .*)", messages)


def broken_promise(arguments, old, new):
    """Says what differs, or returns None."""
    if new.status != old.status:
        return f"status {old.status} became {new.status}: {new.messages[:200]!r}"
    if not output_is_kept(arguments, old.output, new.output):
        at = next((i for i, pair in enumerate(zip(old.output, new.output)) if pair[0] != pair[1]),
                  min(len(old.output), len(new.output)))
        near = slice(max(at - 40, 0), at + 80)
        return f"output near byte {at}: {old.output[near]!r} became {new.output[near]!r}"
    if new.written != old.written:
        return f"files {old.written} became {new.written}"
    if stats_in(new.messages) != stats_in(old.messages):
        return f"stats {old.messages!r} became {new.messages!r}"
    return None
