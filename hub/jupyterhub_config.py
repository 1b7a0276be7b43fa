"""JupyterHub for one class on one Linux machine. docs/server.md gives the commands."""

import os
import sys
from pathlib import Path

from traitlets.config import get_config

c = get_config()

address = os.environ.get("YPR_ADDRESS", "http://127.0.0.1:8000")
minutes = os.environ.get("YPR_IDLE_MINUTES", "90")
solutions = os.environ.get("YPR_SOLUTIONS", "yes")
if solutions not in ("yes", "no"):
    sys.exit(f"YPR_SOLUTIONS is {solutions!r}. Write yes or no.")
if not minutes.isdecimal() or int(minutes) < 1:
    sys.exit(f"YPR_IDLE_MINUTES is {minutes!r}. Write a whole number, from 1 up.")
idle_seconds = 60 * int(minutes)

# The hub's own records, for root alone.
records = Path("/srv/ypr/hub")
records.mkdir(mode=0o700, parents=True, exist_ok=True)
c.JupyterHub.db_url = f"sqlite:///{records}/jupyterhub.sqlite"
c.JupyterHub.upgrade_db = True  # after an update, keeping a copy of the old records
c.JupyterHub.cookie_secret_file = f"{records}/cookie_secret"

# The hub kills the process named in this file, so it must lie where a reboot clears it.
running = Path("/run/ypr-hub")
running.mkdir(mode=0o700, exist_ok=True)
c.ConfigurableHTTPProxy.pid_file = f"{running}/proxy.pid"
# The flag passes on Caddy's word that the browser uses HTTPS. Then cookies are marked Secure.
c.ConfigurableHTTPProxy.command = [f"{sys.prefix}/bin/configurable-http-proxy", "--no-x-forward"]
c.JupyterHub.bind_url = address

# A student is an account on this machine, made by add_students.py. No other account gets in.
sys.path.append(str(Path(__file__).parent))
c.JupyterHub.authenticator_class = "ypr_hub.Logins"
c.JupyterHub.spawner_class = "ypr_hub.Servers"
c.Authenticator.allowed_groups = {"ypr-students"}
# Ask again each second, of cookies and tokens alike, so that ending access takes effect at once.
c.Authenticator.auth_refresh_age = 1
c.Authenticator.auth_refresh_strict = c.Authenticator.refresh_pre_spawn = True

# This runs as the student, at each start. The copy adds what is missing, and replaces nothing.
start = f"""
umask 077
ulimit -d 2000000  # kB for each process: a runaway array fails, and the machine stays up
export JUPYTER_RUNTIME_DIR="$HOME/.run"  # short, since a socket's path has at most 107 letters
ypr-teach copy . {"--no-solutions" if solutions == "no" else ""}
exec jupyterhub-singleuser "$@"
"""
c.Spawner.cmd = ["/bin/sh", "-c", start, "start"]
c.Spawner.default_url = "/lab/tree/notebooks/00_start_here.ipynb"
c.Spawner.environment = {
    "PATH": f"{sys.prefix}/bin:/usr/bin:/bin",
    "OMP_NUM_THREADS": "1",  # the cores are shared among students, and not within a sum
}
c.Spawner.args = [
    # Over TCP, any account on the machine could listen to a kernel's output.
    "--KernelManager.transport=ipc",
    f"--MappingKernelManager.cull_idle_timeout={idle_seconds}",
    "--MappingKernelManager.cull_interval=20",
    "--MappingKernelManager.cull_connected=True",  # a forgotten tab does not keep it alive
    f"--ServerApp.shutdown_no_activity_timeout={idle_seconds}",
    "--LabApp.extension_manager=readonly",
    "--LanguageServerManager.autodetect=False",  # there are none, and looking slows each login
]
c.Spawner.disable_user_config = True
# Seconds until the hub notices that a server has stopped. Ending someone's access waits for this.
c.Spawner.poll_interval = 2
c.Spawner.start_timeout = c.Spawner.http_timeout = 300  # a whole class may log in at once
