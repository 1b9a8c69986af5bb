"""Seeded models in the shapes and with the names that courses use, and slips to make in them."""

import random
import re
import string

WORDS = [
    "CHAIRS TABLES DESKS SHELVES BENCHES STOOLS",
    "WHEAT BARLEY CORN OATS RICE BEANS",
    "GOLD SILVER COPPER IRON ZINC LEAD",
    "Bonds Stocks Loans Cash Notes Funds",
    "milk bread eggs cheese fish pasta",
    "REGULAR PREMIUM DIESEL SUPER LIGHT HEAVY",
    "STD DLX ECO LUX MINI MAXI",
    "RADIO TV PRESS WEB MAIL POSTER",
]
PERIODS = ["1 2 3 4 5", "JAN FEB MAR APR MAY", "MON TUE WED THU FRI", "A B C D E", "_1 _2 _3 _4 _5"]


def names(rng, count):
    stem = rng.choice([None, None, None, "X", "Y", "PROD", "x"])
    if stem:
        return [stem + index for index in rng.choice(PERIODS[::3]).split()][:count]
    return rng.sample(rng.choice(WORDS).split(), count)


def some(rng, variables, least=2):
    chosen = rng.sample(variables, rng.randint(min(least, len(variables)), len(variables)))
    return [(rng.randint(1, 9), name) for name in variables if name in chosen]


def priced(rng, variables):
    return [(rng.randint(2, 60), name) for name in variables]


def product_mix(rng):
    goods = names(rng, rng.randint(2, 5))
    rows = [(some(rng, goods, len(goods)), "<=", rng.randint(200, 400))]
    rows += [(some(rng, goods), "<=", rng.randint(40, 200)) for _ in range(rng.randint(1, 3))]
    return "MAX", priced(rng, goods), [*rows, ([(1, goods[0])], "<=", rng.randint(5, 20))]


def diet(rng):
    foods = names(rng, rng.randint(3, 5))
    return (
        "MIN",
        priced(rng, foods),
        [(some(rng, foods), ">=", rng.randint(20, 90)) for _ in range(3)],
    )


def slack_form(rng):
    sense, costs, rows = product_mix(rng)
    stem, indices = rng.choice(["S", "SLACK", "SL", "s"]), rng.choice(PERIODS[::3]).split()
    return (
        sense,
        costs,
        [([*t, (1, stem + i)], "=", b) for (t, _, b), i in zip(rows, indices, strict=False)],
    )


def transport(rng):
    stem, sources, sinks = rng.choice(
        [
            ("X", "1 2 3", "1 2 3 4"),
            ("", "A B C", "1 2 3 4"),
            ("SHIP", "A B", "1 2 3"),
            ("", "BOS NYC", "DEN CHI MIA"),
        ]
    )
    arcs = [[stem + source + sink for sink in sinks.split()] for source in sources.split()]
    rows = [([(1, arc) for arc in line], "<=", rng.randint(60, 90)) for line in arcs]
    relation = rng.choice([">=", "="])
    rows += [
        ([(1, arc) for arc in line], relation, rng.randint(20, 40))
        for line in zip(*arcs, strict=True)
    ]
    return "MIN", priced(rng, [arc for line in arcs for arc in line]), rows


def inventory(rng):
    make, hold = rng.choice(
        [("P", "I"), ("MAKE", "HOLD"), ("PROD", "INV"), ("X", "S"), ("BUY", "KEEP")]
    )
    periods = rng.choice(PERIODS).split()[: rng.randint(3, 5)]
    rows = []
    for before, period in zip([None, *periods], periods, strict=False):
        terms = [(1, hold + before)] if before else []
        rows.append(([*terms, (1, make + period), (-1, hold + period)], "=", rng.randint(20, 60)))
        rows.append(([(1, make + period)], "<=", 70))
    costed = [make + period for period in periods] + [hold + period for period in periods[:-1]]
    return "MIN", priced(rng, costed), rows


def goals(rng):
    goods = names(rng, 2)
    under, over = rng.choice([("UNDER", "OVER"), ("DM", "DP"), ("U", "O"), ("SHORT", "EXTRA")])
    indices = rng.choice(PERIODS).split()[: rng.randint(1, 4)]
    rows = [
        ([*some(rng, goods), (1, under + i), (-1, over + i)], "=", rng.randint(30, 90))
        for i in indices
    ]
    rows.append((some(rng, goods), "<=", 25))
    return "MIN", priced(rng, [rng.choice([under, under, over]) + i for i in indices]), rows


def with_totals(rng):
    sense, costs, rows = product_mix(rng)
    for total in rng.sample(["TOTAL", "HOURS", "COST", "Z", "USED", "T", "COSTS2"], 2):
        rows.append(([*some(rng, [name for _, name in costs]), (-1, total)], "=", 0))
    return sense, costs, rows


def staffing(rng):
    days = [
        rng.choice(["", "START", "W"]) + day
        for day in ["MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN"]
    ]
    rows = [([(1, days[j - k]) for k in range(5)], ">=", rng.randint(8, 20)) for j in range(7)]
    return "MIN", priced(rng, days), rows


SHAPES = [
    product_mix,
    product_mix,
    diet,
    slack_form,
    transport,
    inventory,
    goals,
    with_totals,
    staffing,
]


def textbook_model(rng):
    sense, costs, rows = rng.choice(SHAPES)(rng)
    gap, label = rng.choice([" ", " ", ""]), rng.choice(["", "", "{}) ", "ROW{}) "])

    def spelled(terms):
        parts = [f"{'+-'[a < 0]} {f'{abs(a)}{gap}' * (abs(a) != 1)}{name}" for a, name in terms]
        return " ".join(parts).removeprefix("+ ")

    lines = [
        f"{label.format(n)}{spelled(t)} {relation} {b}"
        for n, (t, relation, b) in enumerate(rows, 2)
    ]
    return "\n".join([f"{sense} {spelled(costs)}", "SUBJECT TO", *lines, "END", ""])


def clean_models(count):
    return [textbook_model(random.Random(seed)) for seed in range(count)]


VARIABLE = r"(?!(?:MAX|MIN|SUBJECT|TO|END)\b|ROW\d)(?<![A-Za-z_])[A-Za-z]\w*"
# A change to a shorter name is as likely to be another name as a slip.
WORD = r"[A-Za-z]{4}"


def replaced(rng, text, pattern, change):
    """The text with one match changed, or None if there is none."""
    places = list(re.finditer(pattern, text))
    if not places:
        return None
    place = rng.choice(places)
    new = change(place[0])
    return new and text[: place.start()] + new + text[place.end() :]


def in_name(pattern, change):
    def slip(rng, text):
        def in_one(name):
            return replaced(rng, name, pattern, lambda old: change(rng, old))

        return replaced(rng, text, VARIABLE, in_one)

    return slip


def in_word(pattern, change):
    def slip(rng, text):
        def in_one(name):
            new = re.match(WORD, name) and replaced(
                rng, name, pattern, lambda old: change(rng, old) or "\0"
            )
            return new and new.replace("\0", "")

        return replaced(rng, text, VARIABLE, in_one)

    return slip


def in_text(pattern, change):
    return lambda rng, text: replaced(rng, text, pattern, change)


def after_end(*statements):
    def slip(rng, text):
        name = rng.choice(re.findall(VARIABLE, text))
        return text + "".join(f"{statement.format(name)}\n" for statement in statements)

    return slip


def same_case(rng, letter):
    return rng.choice(string.ascii_uppercase if letter.isupper() else string.ascii_lowercase)


def neighbour_twice(rng, text):
    def repeat(pair):
        first, second = re.findall(r"[A-Za-z]+\d+", pair)
        return (
            pair.removesuffix(second) + first
            if first[:-1] == second[:-1] and first[-1] < second[-1]
            else None
        )

    return replaced(rng, text, r"(?<![A-Za-z])[A-Za-z]+\d+ \+ \d* ?[A-Za-z]+\d+", repeat)


def signed_deviations(rng, text):
    return "UNDER" in text and re.sub(
        r"(UNDER|OVER)_?(\w+)", lambda m: f"D{m[2]}{'-+'[m[1] == 'OVER']}", text
    )


def with_row(row, *statements):
    def slip(rng, text):
        name = rng.choice(re.findall(VARIABLE, text))
        return text.replace("END\n", "\n".join([row, "END", *statements, ""]).format(name))

    return slip


def int_for_gin(rng, text):
    return text + "".join(f"INT {name}\n" for name in dict.fromkeys(re.findall(VARIABLE, text)))


SLIPS = {
    "signed deviations": signed_deviations,
    "letter for big M": with_row("{0} - MOPEN <= 0\n{0} + OPEN >= 900", "INT OPEN"),
    "l for I": in_name("[Il]", lambda _, old: "lI"[old == "l"]),
    "neighbour twice": neighbour_twice,
    "switched off": with_row("#CAP) {} <= 1"),
    "INT for GIN": int_for_gin,
    "swapped": in_word("[A-Za-z]{2}", lambda _, pair: pair[::-1]),
    "dropped": in_word("[A-Za-z]", lambda *_: ""),
    "doubled": in_name("[A-Za-z]", lambda _, letter: letter * 2),
    "changed": in_word("[A-Za-z]", same_case),
    "plural": in_word(
        "[A-Za-z]$", lambda _, last: "" if last in "sS" else last + "sS"[last.isupper()]
    ),
    "O and 0": in_name("[O0]", lambda _, old: "0" if old == "O" else "O"),
    "l and 1": in_name("(?<=.)[1lI]", lambda rng, old: rng.choice("lI") if old == "1" else "1"),
    "underscore": in_name(r"(?<=[A-Za-z])\d", lambda _, digit: f"_{digit}"),
    "subscript": in_name(r"\d", lambda _, digit: chr(0x2080 + int(digit))),
    "alphabet": in_name(
        "[AEOPCX]", lambda _, old: "\u0410\u0415\u041e\u0420\u0421\u0425"["AEOPCX".index(old)]
    ),
    "full stop": in_text(r"\w(?=\nSUBJECT)", lambda last: f"{last}."),
    "times": in_text(r"(?<= )\d+ ?(?=[A-Za-z])", lambda number: f"{number.strip()}x"),
    "run together": in_text(r"[A-Za-z]\w* \+ ", lambda term: term.removesuffix(" + ")),
    "equals for plus": in_text(r" \+ (?=.*[<>=])", lambda _: " = "),
    "not equal": in_text("<=|>=| =", lambda _: " !="),
    "page number": in_text(r"\d\n(?!END)", lambda end: f"{end}\n17\n\n"),
    "lost bracket": in_text(r"\)", lambda _: " "),
    "INT undoes": after_end("SLB {} 2", "INT {}"),
    "FREE undoes": after_end("SUB {} 2", "FREE {}"),
    "SUB undoes": after_end("SUB {} 2", "SUB {} 200"),
}
