#!/usr/bin/env python
"""The same as the `windsite` command."""

from windsite.cli import main

if __name__ == "__main__":
    main()
