"""The rules of classic LINDO, checked with no code of the reader's."""

import re

SENSES = {"MAX", "MIN", "MAXIMIZE", "MINIMIZE", "MAXIMISE", "MINIMISE"}
RESERVED = SENSES | set("SUBJECT TO SUCH THAT S.T. ST END FREE GIN INT SLB SUB TITLE".split())  # noqa: SIM905
NUMBER = re.compile(r"\d+\.?\d*|\.\d+")
TOKEN = re.compile(r"[<>]=?|[=)+-]|[\d.]+|[^\s!)+<=>-]+")

# Over one letter a token: n number, v name, s sign, r relation.
SUM = "s?n?v(?:sn?v)*"
MODEL = re.compile(rf"M{SUM}ST(?:(?:v\))?{SUM}rs?n)+E(?:Dv|Bvs?n)*")
LETTERS = {"SUBJECT": "S", "TO": "T", "END": "E", "SLB": "B", "SUB": "B", ")": ")"}
LETTERS |= dict.fromkeys(SENSES, "M") | dict.fromkeys(["FREE", "GIN", "INT"], "D")
LETTERS |= dict.fromkeys("+-", "s") | dict.fromkeys(["<", "<=", ">", ">=", "="], "r")


def check_classic(text, longest_name=8):
    assert re.fullmatch(r"[ -~\n]*\n", text), "not plain ASCII lines"
    lines = text.splitlines()
    if lines[0].startswith("TITLE "):
        title = lines.pop(0).removeprefix("TITLE ")
        assert len(title) <= 74 and "!" not in title, "bad title"
    for line in lines:
        # One number or name cannot be split, however long it is.
        assert len(line) <= 79 or ("!" not in line and max(map(len, line.split())) > 30), line
    tokens = [token for line in lines for token in TOKEN.findall(line.partition("!")[0])]

    shape, variables, labels = [], {}, set()
    for token, following in zip(tokens, [*tokens[1:], ""], strict=True):
        if token in LETTERS:
            shape.append(LETTERS[token])
        elif NUMBER.fullmatch(token):
            shape.append("n")
        else:
            shape.append("v")
            assert token[0].isalpha() and len(token) <= longest_name, f"bad name {token}"
            assert token.upper() not in RESERVED, f"keyword {token}"
            if following == ")":
                assert token.upper() not in labels, f"repeated label {token}"
                labels.add(token.upper())
            else:
                assert variables.setdefault(token.upper(), token) == token, f"case clash {token}"
    assert MODEL.fullmatch("".join(shape)), "not a model"
    assert not re.search(r"(?m)^(?!TITLE|!).*(?<!\S)-?[\d.]+[eE]", text), "an exponent"
