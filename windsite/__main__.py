import os
import sys

# `python -m` looks in the current folder first, where a user's own jobs.py would hide our app.
if sys.path[0] == os.getcwd() and sys.path[0] != os.path.dirname(os.path.dirname(__file__)):
    del sys.path[0]

from windsite.cli import main

main()
