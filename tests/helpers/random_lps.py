"""Small seeded LPs with whole numbers, so that many are degenerate."""

import random
from math import inf

from awkward_models import build, by_highs

from xli_lindo import Model

BOUNDS = [(0, inf), (0, inf), (0, inf), (-inf, inf), (-3, 4), (1, 6), (-inf, 2), (2, 2)]


def random_lp(rng):
    columns = rng.randint(2, 6)
    variables = [(rng.randint(-5, 5), *rng.choice(BOUNDS), False) for _ in range(columns)]
    model = build(rng.random() < 0.5, variables, [])
    for _ in range(rng.randint(1, 6)):
        terms = {f"X{j}": rng.randint(-3, 4) for j in range(columns) if rng.random() < 0.7}
        relation, side = rng.choice(["<=", "<=", ">=", "="]), rng.choice([0, 0, 2, 4, 6, 12, -2])
        is_ranged = relation == "<=" and rng.random() < 0.2
        model.add_constraint(terms, relation, side, other_side=side - 5 if is_ranged else None)
        if relation == "=" and rng.random() < 0.4:  # a redundant equation
            model.add_constraint({name: 2 * a for name, a in terms.items()}, "=", 2 * side)
    return model


def lps_that_are(outcome, count):
    rng, found = random.Random(outcome), 0
    while found < count:
        truth = by_highs(model := random_lp(rng))
        if (truth if isinstance(truth, str) else "optimal") == outcome:
            found += 1
            yield model


def rebuilt(model, variables, constraints):
    result = Model(maximize=model.maximize)
    for variable in variables:
        result.add_variable(*variable)
    for constraint in constraints:
        result.add_constraint(*constraint)
    return result
