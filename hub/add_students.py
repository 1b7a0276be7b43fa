"""Give each student an account on the class server, and print its random password, once.

A name that has an account keeps its password and its work.
"""

import argparse
import grp
import os
import pwd
import re
import secrets
import subprocess
import sys
from pathlib import Path

GROUP = "ypr-students"
HOMES = Path("/srv/ypr/students")
LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"  # with none that look alike on paper


def run(*command: str, text: str = "") -> None:
    """Run one of the system's programs for accounts, and stop if it fails."""
    if subprocess.run(command, input=text, text=True).returncode:
        sys.exit(f"{command[0]} failed. The names above are done, and those after them are not.")


def new_password(name: str) -> str:
    """Set a random password, of about 59 bits."""
    password = "-".join("".join(secrets.choice(LETTERS) for _ in range(4)) for _ in range(3))
    run("chpasswd", text=f"{name}:{password}\n")
    return password


def fault(name: str, students: set[str], reset: bool) -> str:
    """Why ``name`` cannot be used, or nothing."""
    taken = [user.pw_name for user in pwd.getpwall()] + [group.gr_name for group in grp.getgrall()]
    if not re.fullmatch(r"[a-z][a-z0-9._-]{0,19}", name):
        return "begin with a letter, and use at most 20 of a-z, 0-9, dot, hyphen and underscore"
    if name in students:
        return ""
    if reset:
        return "there is no such student"
    if name in taken or name == GROUP:
        return "this machine uses that name for something else"
    if os.path.lexists(HOMES / name):
        return f"{HOMES / name} holds an earlier student's work. Move it, or use another name"
    return ""


def main() -> None:
    """Check every name, and only then make the accounts."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", metavar="NAME", nargs="+", help="such as ana.silva")
    parser.add_argument("--reset", action="store_true", help="give these students new passwords")
    options = parser.parse_args()
    names = [name.strip().lower() for name in options.names]  # the hub knows no capitals
    students = {name for group in grp.getgrall() if group.gr_name == GROUP for name in group.gr_mem}
    faults = {name: fault(name, students, options.reset) for name in names}
    faults |= {name: "two students cannot share a name" for name in names if names.count(name) > 1}
    if any(faults.values()):
        lines = [f"{name}: {why}." for name, why in faults.items() if why]
        sys.exit("\n".join([*lines, "Nothing was changed."]))
    if os.geteuid() != 0:
        sys.exit("Making accounts needs root. Run this with sudo.")

    os.umask(0o022)
    HOMES.mkdir(parents=True, exist_ok=True)
    run("groupadd", "--force", GROUP)
    for name in names:
        if name not in students:
            private = ["--user-group", "--create-home", "--key=HOME_MODE=0700", "--no-log-init"]
            run("useradd", *private, f"-b{HOMES}", f"-G{GROUP}", "-s/bin/bash", name)
        if options.reset or name not in students:
            print(f"{name:20} {new_password(name)}", flush=True)
        else:
            print(f"{name} has an account already, which is unchanged.", file=sys.stderr)


if __name__ == "__main__":
    main()
