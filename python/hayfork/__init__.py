"""Finds every occurrence of fixed patterns: one or a million, exact or with errors, in text or DNA.

>>> import hayfork
>>> text = "The Color and the flavour"
>>> matcher = hayfork.Matcher(["colour", "flavour"], edits=1, ignore_case=True)
>>> [text[hit.start:hit.end] for hit in matcher.find_all(text)]
['Color', 'flavour']
"""

from collections.abc import Sequence as _Sequence

from ._explain import Explanation, explain
from ._files import InputWarning, SequenceHit, TextHit
from ._hayfork import Hit, Hits
from ._hayfork import version as _version
from ._matcher import Matcher, find_all

__all__ = ["Explanation", "Hit", "Hits", "InputWarning", "Matcher", "SequenceHit", "TextHit", "explain", "find_all"]
__version__: str = _version

_Sequence.register(Hit)
_Sequence.register(Hits)

# Pickles and tracebacks then have the public names, whichever file defines a class.
for _class in (Explanation, InputWarning, Matcher, SequenceHit, TextHit):
    _class.__module__ = __name__
