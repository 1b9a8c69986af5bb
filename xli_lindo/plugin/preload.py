"""Everything that a read or a write of a model may import later.

Inside another Python program this is imported at once, while its sys.path cannot interfere.
"""

# ruff: noqa: F401
import collections
import decimal
import heapq
import select
import unicodedata

from .. import notes, output, writer
from ..lprec import settings
from ..reader import mistakes, restore, risks, similar
