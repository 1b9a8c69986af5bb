"""How to read."""


class Options:
    def __init__(
        self, strict: bool = False, case_sensitive: bool | None = None, encoding: str | None = None
    ) -> None:
        self.strict = strict
        self.case_sensitive = case_sensitive  # None leaves it to the file
        self.encoding = encoding
        self.for_lp_solve = False  # adds the warnings about what lp_solve, unchecked, gets wrong
        self.most_errors = 1  # beyond the first, they come in LindoErrors
        self.flags: list[
            str
        ] = []  # of the command; a script that asks for the same gets no warning
