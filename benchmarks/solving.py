"""What proofs cost: `xli-lindo solve` against bare HiGHS, on public models."""

import gzip
import json
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

SECONDS = 10
BARE = """
import highspy, sys, time
highs = highspy.Highs()
for option in ("output_flag", False), ("mip_rel_gap", 0.0), ("time_limit", float(sys.argv[2])):
    highs.setOptionValue(*option)
highs.readModel(sys.argv[1])
start = time.perf_counter()
highs.run()
print(time.perf_counter() - start)
"""


def bench_solving(folder: Path, models: Path) -> None:
    print(f"\n{'proofs':12}{'ours s':>9}{'HiGHS s':>9}  proven")
    mps = folder / "public.mps"
    found: dict[str, list[tuple[float, str, bool]]] = {"linear": [], "integer": []}
    for path in sorted(models.glob("*.mps.gz")):
        mps.write_bytes(text := gzip.decompress(path.read_bytes()))
        bare = float(subprocess.check_output([sys.executable, "-c", BARE, mps, str(SECONDS)]))
        if bare >= SECONDS:
            continue
        command = [
            sys.executable,
            "-m",
            "xli_lindo",
            "solve",
            "--solver",
            "highs",
            "--json",
            "--noranges",
            str(mps),
        ]
        start = time.perf_counter()
        is_proven = json.loads(
            subprocess.run([*command, "--timeout", "120"], capture_output=True).stdout
        )["proven"]
        ours, name = time.perf_counter() - start, path.name.partition(".")[0]
        found["integer" if b"MARKER" in text else "linear"].append((ours - bare, name, is_proven))
        print(f"{name:12}{ours:9.2f}{bare:9.2f}  {is_proven}", flush=True)
    for kind, results in found.items():
        extra, name, _ = max(results, default=(0.0, "", False))
        print(
            f"{kind}: {sum(r[2] for r in results)} of {len(results)} proven; seconds beyond bare "
            f"HiGHS: median {median([r[0] for r in results] or [0]):.2f}, worst {extra:.2f} "
            f"({name})"
        )
