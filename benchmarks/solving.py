"""What the checks of `xli-lindo solve` cost, on public models."""

import gzip
import subprocess
import sys
from pathlib import Path
from statistics import median

from xli_lindo import library_path

from .measure import Command, compare, cost_of

SECONDS = 10


def finishes(command: Command) -> bool:
    try:
        return not subprocess.run(command, capture_output=True, timeout=SECONDS).returncode
    except subprocess.TimeoutExpired:
        return False


def bench_solving(folder: Path, models: Path, pairs: int) -> None:
    print(f"\n{'solve':12}{'ours s':>9}{'plain s':>9}{'of allowance':>14}")
    mps, lindo = folder / "public.mps", folder / "public.ltx"
    shares = {}
    for path in sorted(models.glob("*.mps.gz")):
        mps.write_bytes(gzip.decompress(path.read_bytes()))
        plain: Command = ["lp_solve", "-S1", "-mps", mps]
        if not finishes(plain):
            continue
        cost_of([*plain, "-parse_only", "-wxli", library_path(), lindo])
        result = compare([sys.executable, "-m", "xli_lindo", "solve", lindo], plain, pairs)
        ours, base = result.ours.seconds, result.baseline.seconds
        name = path.name.partition(".")[0]
        shares[name] = ours / (2.5 * base + 0.5)
        print(f"{name:12}{ours:9.2f}{base:9.2f}{shares[name]:14.2f}", flush=True)
    worst = max(shares, key=shares.__getitem__)
    print(
        f"of 2.5 times plain lp_solve's time plus 0.5 s, on {len(shares)} models: "
        f"median {median(shares.values()):.2f}, worst {shares[worst]:.2f} ({worst})"
    )
