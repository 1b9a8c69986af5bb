"""Everything that a read or a write of a model may import later.

Inside another Python program this is imported at once, while its sys.path cannot interfere.
"""

# ruff: noqa: F401
import collections
import decimal
import heapq
import select
import unicodedata

from .. import notes, output, similar, writer
from ..lprec import settings
from ..reader.advice import errors
from ..reader.advice.warnings import (
    ambiguities,
    extreme_numbers,
    integer_risks,
    misspelt_names,
    skipped_commands,
    unfit_notes,
)
from ..reader.advice.warnings import declarations as doubtful_declarations
from ..reader.build import declarations, restore
from ..reader.parse import bulk, commands, exponents
