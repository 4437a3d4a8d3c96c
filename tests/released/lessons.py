"""How much of a released lesson (--explain) a later version must keep: all that it said, in order.

A text may gain lines, and JSON keys. Of a page only the data is compared; tests/page checks the rest.
"""
import json
import re


def holds(new, old):
    if isinstance(old, dict):
        return isinstance(new, dict) and all(key in new and holds(new[key], old[key]) for key in old)
    if isinstance(old, list):
        return isinstance(new, list) and len(new) == len(old) and all(map(holds, new, old))
    return new == old


def as_released(lesson):
    """Undoes two corrections to Aho-Corasick: output links are steps, and a move lights its new node's row."""
    if lesson.get("engine") == "aho-corasick" and "steps" in lesson:
        lesson["steps"] = [{**step, "row": step["state"]} if step.get("kind") == "move" else step
                           for step in lesson["steps"] if step.get("kind") != "output"]
    return lesson


def data_in(output):
    """The lesson in a page or in JSON; None for other output."""
    page = re.search(rb'(?s)<script[^>]*type="application/json"[^>]*>(.*?)</script>', output)
    try:
        return json.loads(page[1] if page else output)
    except ValueError:
        return None


def lesson_is_kept(old, new):
    if data_in(old):
        return holds(as_released(data_in(new) or {}), data_in(old))
    if old.startswith(b"Engine: "):
        new_lines = iter(new.splitlines())
        return all(line in new_lines for line in old.splitlines())
    return new == old
