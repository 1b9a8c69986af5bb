"""Unpack a gzip file, within the limit on a file's size."""

import gzip
import zlib
from io import BytesIO

from xli_lindo.core.diagnostics import LindoError
from xli_lindo.reader.text.decoding import check_size

BLOCK = 1 << 20
MOST_HELD = 32 * BLOCK  # a larger file is only measured at first, so that a bomb takes no memory
GREATEST_RATIO = 1032  # of deflate


def unpacked(data: bytes, name: str, most: int | None = None) -> bytes:
    """`most` is a smaller limit than the usual, of up to MOST_HELD."""
    # The last four bytes give the size, which refuses most such files at once.
    if (stated := int.from_bytes(data[-4:], "little")) <= GREATEST_RATIO * len(data) < 1 << 32:
        check_size(stated, name)
    try:
        with gzip.open(BytesIO(data)) as file:
            start = file.read(MOST_HELD)
            size = len(start)
            if most is not None and size > most:
                raise LindoError(
                    f"unpacked, the file is larger than the limit of {most:,} bytes",
                    name,
                    code="too-large",
                )
            while block := file.read(BLOCK):
                size += len(block)
                check_size(size, name)
        return start if size == len(start) else gzip.decompress(data)
    except (OSError, EOFError, zlib.error) as error:
        message = (
            "this is a compressed file, but it is damaged or cut off; unpack or fetch it again"
        )
        raise LindoError(message, name, 1, 1, code="cannot-read") from error
