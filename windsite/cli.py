"""The `windsite` command. `inspect` and `assess` load no database; all else goes to Django."""

import os
import sys

USAGE = """\
usage: windsite COMMAND [OPTIONS]

  serve      run the portal and a worker on this machine
  inspect    show what wind files hold
  assess     assess wind files, with no database
  useradd    add a user to an organisation
  signin     print a one-time sign-in link for a user
  worker     run a worker
  sweep      send stranded jobs again
  backup     write everything to one file
  restore    fill an empty installation from a backup

`windsite COMMAND --help` gives a command's options, and `windsite help` lists Django's too.\
"""


def main() -> None:
    arguments = sys.argv[1:]
    if arguments[:1] in ([], ["-h"], ["--help"]):
        print(USAGE)
    elif arguments[0] in ("inspect", "assess"):
        from windsite.file_commands import run

        sys.exit(run(arguments))
    else:
        os.environ.setdefault("DJANGO_SETTINGS_MODULE", "windsite.settings")
        from django.core.management import execute_from_command_line

        execute_from_command_line(["windsite", *arguments])
