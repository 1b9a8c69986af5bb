"""`!@` notes that were not applied."""

from xli_lindo.core.diagnostics import LindoWarning
from xli_lindo.core.notes import VERSION
from xli_lindo.reader.events import Event
from xli_lindo.reader.rule_context import RuleContext

from .registry import rule


@rule("later-notes")
def later_version(file: RuleContext) -> LindoWarning | None:
    for offset, (version,) in file.parsed.events.of(Event.LATER_NOTES):
        message = (
            f"these notes are of version {version}, and this xli_LINDO knows version {VERSION}, "
            "so the model is read as it stands; upgrade to get its original names and ranges"
        )
        return file.warning(message, [offset], in_text=True)
    return None


@rule("unfit-note")
def skipped_note(file: RuleContext) -> LindoWarning | None:
    events = file.parsed.events
    found = events.of(Event.UNFIT_NOTE)
    if not found:
        return None
    message = f"this note is skipped, because {found[0][1][0]}; delete it if the model was edited"
    offsets = [offset for offset, _ in found]
    return file.warning(message, offsets, count=events.counts[Event.UNFIT_NOTE], in_text=True)
