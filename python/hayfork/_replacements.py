"""The containers that Matcher.replace takes as `new`, other than a list or a tuple."""

from collections.abc import Callable, Collection, Mapping, Set
from typing import Any

from ._arguments import is_data_frame
from ._hayfork import Hit

# Looking up more names than this at every call would outweigh the search of a short text.
MOST_NAMES_CHECKED = 16


def _no_replacement(name: object) -> ValueError:
    return ValueError(f"new has no replacement for the pattern {name!r}")


def lookup_by_name(new: Mapping[Any, Any], names: tuple[Any, ...], distinct: frozenset[Any]) -> Callable[[Hit], Any]:
    """A missing name is refused at once where that is cheap to see, and otherwise at its first hit."""
    is_worth_checking = len(distinct) <= MOST_NAMES_CHECKED or len(new) < len(distinct)
    if is_worth_checking and type(new) is dict and not new.keys() >= distinct:
        raise _no_replacement(next(name for name in names if name not in new))

    def look_up(hit: Hit) -> Any:
        try:
            return new[names[hit.pattern]]
        except KeyError:
            raise _no_replacement(names[hit.pattern]) from None

    return look_up


def list_by_position(new: Any) -> list[Any]:
    if not isinstance(new, Collection) or isinstance(new, Set) or is_data_frame(new):
        raise TypeError(f"new must be a string, one for each pattern, a dict or a function, not {type(new).__name__}")

    # A pandas Series could be meant by label or by position, unless the two are the same.
    if hasattr(new, "keys") and list(new.keys()) != list(range(len(new))):
        raise TypeError(f"new is a {type(new).__name__} with labels; give dict(new) to go by name, or list(new)")
    return list(new)
