"""Python's names for encodings, as iconv spells them."""

import codecs

from ._arguments import check_str
from ._hayfork import FileSearch

# Where the two differ by more than punctuation. The keys are the names that codecs.lookup gives.
# MACINTOSH and MAC-IS are left out, since a few of their characters differ from Python's.
ICONV_NAMES = {
    "utf-8-sig": "UTF-8",
    "mac-latin2": "MAC-CENTRALEUROPE",
    "kz1048": "RK1048",
    "ptcp154": "PT154",
}


def iconv_name(encoding: str) -> str:
    """A name that iconv knows keeps its meaning there. One that neither knows is left for the search to refuse."""
    check_str("encoding", encoding)
    if FileSearch.knows_encoding(encoding):
        return encoding
    try:
        name = codecs.lookup(encoding).name
    except LookupError:
        return encoding

    hyphenated = name.replace("_", "-")
    spellings = ICONV_NAMES.get(name, name), hyphenated, hyphenated.replace("-", "")
    return next(filter(FileSearch.knows_encoding, spellings), encoding)


def is_utf8(name: str) -> bool:
    return name.upper() in ("UTF-8", "UTF8")
