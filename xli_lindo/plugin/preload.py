"""Everything that a call may import later.

Inside another Python program this is imported at once, while its sys.path cannot interfere.
"""

# ruff: noqa: F401
import collections
import decimal
import heapq
import select
import unicodedata

from .. import notes, output, report, writer
from ..reader import mistakes, restore, similar
from . import verdict
