"""Solve a LINDO file with lp_solve's own Python driver, and print LINDO's report."""

from pathlib import Path

from lpsolve55 import lpsolve

import xli_lindo

SHOW_WARNINGS = 3

xli_lindo.register()
model = str(Path(__file__).with_name("bakery.ltx"))
lp = lpsolve("read_XLI", "xli_LINDO", model, "", "", SHOW_WARNINGS)
lpsolve("solve", lp)
print("Profit:", round(lpsolve("get_objective", lp), 2))

lpsolve("set_XLI", lp, "xli_LINDO")
lpsolve("write_XLI", lp, "/dev/stdout", "-noranges", True)
lpsolve("delete_lp", lp)
