"""The formats, and the file names that suggest each."""

EXTENSIONS = {"lindo": (".ltx", ".lindo", ".lnd", ".lpt"), "mps": (".mps", ".fmps"), "lp": (".lp",)}


def format_by_name(name: str) -> str | None:
    return next((kind for kind, ends in EXTENSIONS.items() if name.lower().endswith(ends)), None)


def source_format_by_name(name: str) -> str | None:
    """A file that is read may be gzipped."""
    return format_by_name(name.lower().removesuffix(".gz"))
