"""Start another Python process on this installation's own code."""

import os
import sys
from pathlib import Path


def module_command(module: str) -> tuple[list[str], dict[str, str]]:
    """Return the command that runs a module, and its environment.

    Python would look in the current folder first, where a user's `jobs.py` could hide our package.
    """
    root = Path(__file__).resolve().parent.parent
    environment = dict(os.environ)
    if root.name not in ("site-packages", "dist-packages"):  # a checkout
        paths = filter(None, (str(root), environment.get("PYTHONPATH")))
        environment["PYTHONPATH"] = os.pathsep.join(paths)
    return [sys.executable, "-P", "-m", module], environment
