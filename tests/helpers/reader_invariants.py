"""What must hold for any input. The property tests and the fuzzer share it."""

from unittest.mock import patch

from classic_checker import check_classic

from xli_lindo import LindoError, Model
from xli_lindo.api.model import flat_of, model_of
from xli_lindo.core.options import Options
from xli_lindo.reader import read_bytes, read_text
from xli_lindo.reader.parse import state
from xli_lindo.writer import write_model


def outcome(data, options):
    """The model and its warnings, or the error."""
    try:
        model, warnings = read_bytes(data, "m.ltx", options)
    except LindoError as error:
        messages, model = [error], None
    else:
        messages, model = warnings, model_of(model)
    for message in messages:
        assert message.line >= 1 and message.column >= 1
        assert all(line.isprintable() and len(line) < 1500 for line in str(message).split("\n"))
        assert str(message).count("\n") in (0, 2)
    return model, list(map(str, messages))


def check_any_input(data, options):
    with patch.object(state, "LEAST_BULK", 0):
        model, messages = outcome(data, options)
    with patch.object(state, "LEAST_BULK", len(data) + 1):
        assert (model, messages) == outcome(data, options)
    if isinstance(model, Model):
        text = "".join(write_model(flat_of(model)))
        check_classic(text)
        assert (
            model_of(
                read_text(text, "again.ltx", Options().take_keywords("reading", {"strict": True}))[
                    0
                ]
            )
            == model
        )
