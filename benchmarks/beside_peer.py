"""`windsite assess --json` beside an analyst's script, on brightwind's two-year mast.

python -m venv peer && peer/bin/pip install brightwind windpowerlib
python -m benchmarks.beside_peer peer/bin/python
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from tests.inputs import brightwind_file, result_of
from windsite import cli

ROUNDS = 9
# The first and only assessment of a process, timed from when its imports are done.
AFTER_IMPORTS = """
import sys, time
import windsite.cli as cli
cli.spare_pandas()
import windsite.cli.file_commands
started = time.perf_counter()
try:
    cli.main()
finally:
    print(time.perf_counter() - started)
"""


def timed(*command: object) -> tuple[float, str]:
    """Seconds for the whole process, and the last line of its output."""
    environment = os.environ | cli.ENVIRONMENT | {"MPLBACKEND": "Agg"}
    started = time.perf_counter()
    done = subprocess.run(list(map(str, command)), env=environment, capture_output=True, check=True)
    return time.perf_counter() - started, done.stdout.decode().splitlines()[-1]


def main() -> None:
    mast, rows = brightwind_file("demo_data.csv"), []
    for _ in range(ROUNDS):
        theirs, printed = timed(sys.argv[1], Path(__file__).with_name("peer_script.py"), mast)
        peer = json.loads(printed)
        ours, _ = timed(sys.executable, "-m", "windsite", "assess", mast, "--json")
        _, inner = timed(sys.executable, "-c", AFTER_IMPORTS, "assess", mast, "--json")
        rows.append((theirs, ours, peer["seconds"], float(inner)))
    a, b, c, d = map(median, zip(*rows, strict=True))
    print(f"As a process: peer {a:.2f} s, Windsite {b:.2f} s, {a / b:.1f} times")
    print(f"After imports: peer {c:.2f} s, Windsite {d:.2f} s, {c / d:.1f} times")

    result = result_of(mast, quality="off", tower_shadow="ignore", shear_min_speed_ms=3)
    print(f"Shear: peer {peer['shear']:.5f}, Windsite {result['shear']['exponent']:.5f}")
    gaps = [
        abs(each["mean"] / peer["turbulence"][str(each["speed_ms"])] - 1)
        for each in result["turbulence"]["bins"]
    ]
    print(f"Mean turbulence in {len(gaps)} speed bins: at most {max(gaps):.3%} apart")


if __name__ == "__main__":
    main()
