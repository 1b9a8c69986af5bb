"""What would more oven time earn the bakery, and what if buns sold for more?"""

from pathlib import Path

import xli_lindo

bakery = xli_lindo.load(Path(__file__).with_name("bakery.ltx"))
print(f"Today: {xli_lindo.solve(bakery).objective:.0f}")

longer = bakery.copy()
longer.update_constraint("OVEN", right_side=bakery.constraint("OVEN").right_side + 6)
print(f"Six more hours of the oven: {xli_lindo.solve(longer).objective:.0f}")

buns = bakery.copy()
buns.update_variable("BUNS", cost=40)
buns.remove_constraint("ORDERS")
solution = xli_lindo.solve(buns)
print(
    f"Buns at 40, and no orders: {solution.objective:.0f}, from {solution.values['BUNS']:.0f} trays"
)
