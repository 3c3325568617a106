"""Kernels for nbval, forked from a process that has already imported Jupyter, sympy and the like.

Those imports were most of a notebook's run. Each notebook still has a process of its own, and
imports pilelib for itself.
"""

import multiprocessing
import os
import sys
import time
from unittest import mock

import nbval.kernel

PRELOADED = [
    "tests.support.start",
    __name__,
    "pytest",
    "ipykernel.kernelapp",
    "ipykernel.debugger",
    "ipywidgets",
    "latex2mathml.converter",
    "matplotlib.pyplot",
    "matplotlib.backends.backend_agg",
    "pint",
    "sympy",
    "sympy.tensor.tensor",
]
_start_new_kernel = nbval.kernel.start_new_kernel

if "multiprocessing.forkserver" in " ".join(sys.orig_argv):
    # A kernel sets this for itself, but matplotlib reads it on import.
    os.environ["MPLBACKEND"] = "module://matplotlib_inline.backend_inline"


def _serve(arguments, folder):
    from ipykernel.kernelapp import IPKernelApp

    os.setsid()
    os.chdir(folder)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    IPKernelApp.launch_instance(arguments)


class Forked:
    """As much of a `Popen` as Jupyter asks for."""

    stdin = stdout = stderr = None

    def __init__(self, command, cwd, **_):
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(PRELOADED)
        self.process = context.Process(target=_serve, args=(command[command.index("-f") :], cwd))
        self.process.start()
        self.pid, self.kill, self.wait = self.process.pid, self.process.kill, self.process.join
        # Jupyter stops a kernel's whole process group, which must no longer be ours.
        while os.getpgid(self.pid) != self.pid:
            time.sleep(0.005)

    def poll(self):
        return self.process.exitcode


def _start_forked(**options):
    with mock.patch("jupyter_client.provisioning.local_provisioner.launch_kernel", Forked):
        return _start_new_kernel(**options)


def speed_up_nbval():
    # It lays out every message for a log that is switched off.
    nbval.kernel.pformat = id
    if sys.platform == "linux":
        nbval.kernel.start_new_kernel = _start_forked
