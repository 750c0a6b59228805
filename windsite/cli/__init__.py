"""The `windsite` command. `inspect` and `assess` load no database; all else goes to Django."""

import gc
import os
import sys

USAGE = """\
usage: windsite COMMAND [OPTIONS]

  serve      run the portal and a worker on this machine
  inspect    show what wind files hold
  assess     assess wind files, with no database
  fetch      download hourly reanalysis for a place
  useradd    add a user to an organisation
  signin     print a one-time sign-in link for a user
  worker     run a worker
  sweep      send stranded jobs again
  backup     write everything to one file
  restore    fill an empty installation from a backup

`windsite COMMAND --help` gives a command's options, and `windsite help` lists Django's too.\
"""


# The arrays are too small to gain from BLAS threads, which would spin on other workers' cores;
# and pyarrow's own allocator would keep what a large import freed.
ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1", "ARROW_DEFAULT_MEMORY_POOL": "system"}


def main() -> None:
    os.environ.update(ENVIRONMENT | os.environ)
    arguments = sys.argv[1:]
    if arguments[:1] in ([], ["-h"], ["--help"]):
        print(USAGE)
        return
    spare_pandas()
    if arguments[0] in ("inspect", "assess", "fetch"):
        gc.set_threshold(100_000)  # these make many objects and few cycles, and soon end
        from windsite.cli.file_commands import run

        gc.freeze()  # what was imported stays, and need not be searched again
        sys.exit(run(arguments))
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "windsite.settings")
    from django.core.management import execute_from_command_line

    execute_from_command_line(["windsite", *arguments])


class _NoPandas:
    def find_spec(self, name: str, *where: object) -> None:
        if name == "pandas":
            raise ImportError(name)


def spare_pandas() -> None:
    """pyarrow looks for pandas once, and loading it takes longer than reading most files."""
    import pyarrow

    sys.meta_path.insert(0, _NoPandas())
    pyarrow.array([0])
    sys.meta_path.pop(0)
