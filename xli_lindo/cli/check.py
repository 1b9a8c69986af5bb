"""xli-lindo check"""

from ..diagnostics import LindoError
from ..reader import Options, read_file
from .console import MISTAKE, SUCCESS, input_path, show


def check(files: list[str], options: Options) -> int:
    status = SUCCESS
    for path in map(input_path, files):
        try:
            for warning in read_file(path, path, options)[1]:
                show(warning)
        except LindoError as error:
            show(error)
            status = MISTAKE
        except MemoryError:
            show(LindoError("there is not enough memory for this model", path))
            status = MISTAKE
    return status
