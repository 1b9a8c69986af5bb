"""`!@` notes that were not applied."""

from ....diagnostics import LindoWarning
from ....notes import VERSION
from ...sightings import Seen
from ..evidence import Evidence


def later_version(file: Evidence) -> LindoWarning | None:
    for offset, (version,) in file.parsed.seen.of(Seen.LATER_NOTES):
        message = (
            f"these notes are of version {version}, and this xli_LINDO knows version {VERSION}, "
            "so the model is read as it stands; upgrade to get its original names and ranges"
        )
        return file.warning(message, [offset], in_text=True)
    return None


def skipped_note(file: Evidence) -> LindoWarning | None:
    seen = file.parsed.seen
    found = seen.of(Seen.UNFIT_NOTE)
    if not found:
        return None
    message = f"this note is skipped, because {found[0][1][0]}; delete it if the model was edited"
    offsets = [offset for offset, _ in found]
    return file.warning(message, offsets, count=seen.counts[Seen.UNFIT_NOTE], in_text=True)


CHECKS = (later_version, skipped_note)
