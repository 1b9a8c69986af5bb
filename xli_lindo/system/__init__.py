"""Files, streams, programs and the library's place: all that differs between operating systems."""
