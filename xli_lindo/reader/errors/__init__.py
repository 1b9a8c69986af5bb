"""Why a file is refused, and how to mend it. Only `limits` runs for a correct file."""
