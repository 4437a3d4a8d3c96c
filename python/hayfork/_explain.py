"""How a textbook algorithm searches, for a terminal or a notebook."""

from . import _hayfork
from ._arguments import STRING_TYPES, Patterns, String, check_str, name_faulty_pattern, split_patterns, whole_number


class Explanation:
    """What explain returns. It prints as text, and a notebook shows its page.

    Attributes:
        text: the engine's tables, and with a text also its steps.
        html: one self-contained page that steps through the search.
    """

    __slots__ = ("text", "html")

    def __init__(self, text: str, html: str) -> None:
        self.text = text
        self.html = html

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return self.text.rstrip("\n")

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles, names and keys apart from the notebook's and from other pages'.
        page = self.html.replace("&", "&amp;").replace('"', "&quot;")
        return (
            '<iframe title="How the search works" sandbox="allow-scripts" '
            f'style="width: 100%; height: 44em; border: 0; resize: vertical" srcdoc="{page}"></iframe>'
        )


def _encoded(name: str, letters: String | None, patterns: tuple[String, ...]) -> bytes | None:
    if letters is None:
        return None
    expects_str = isinstance(patterns[0] if patterns else letters, str)
    if not isinstance(letters, STRING_TYPES) or isinstance(letters, str) != expects_str:
        expected = "str" if expects_str else "bytes-like"
        raise TypeError(f"{name} for these patterns must be {expected}, not {type(letters).__name__}")
    return letters.encode() if isinstance(letters, str) else bytes(letters)


def explain(
    patterns: Patterns,
    text: String | None = None,
    *,
    engine: str = "auto",
    edits: int = 0,
    mismatches: int = 0,
    overlap: bool = True,
    all_ends: bool = False,
    alphabet: String | None = None,
    one_based: bool = False,
) -> Explanation:
    """Shows an engine's tables for a few short patterns, and each step that it takes on a short text.

    The engine "auto" stands for "dfa"; for several patterns, "aho-corasick"; and with errors,
    "pigeonhole". The engine "all" sets the work of every engine side by side. The alphabet defaults
    to the letters of the patterns and the text. With `one_based` the first letter is T[1]. The
    other options are Matcher's.
    """
    strings, names = split_patterns(patterns)
    check_str("engine", engine)
    try:
        as_text, as_page = _hayfork.explain(
            strings,
            text=_encoded("a text", text, strings),
            alphabet=_encoded("an alphabet", alphabet, strings),
            engine=engine,
            edits=whole_number("edits", edits),
            mismatches=whole_number("mismatches", mismatches),
            overlap=overlap,
            all_ends=all_ends,
            one_based=one_based,
        )
    except (TypeError, ValueError) as error:
        name_faulty_pattern(error, names)
        raise
    return Explanation(as_text, as_page)
