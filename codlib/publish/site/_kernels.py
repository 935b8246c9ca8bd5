"""Kernels that start as copies of one template, since loading libraries outlasts most chapters."""

import json
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from jupyter_client.manager import AsyncKernelManager
from jupyter_client.provisioning.local_provisioner import LocalProvisioner

TEMPLATE = str(Path(__file__).with_name("_template.py"))

_FEWEST_CHAPTERS = 3  # that repay the loading of the template
_LAUNCHER = "ipykernel_launcher"

Fork = Callable[[list[str], dict[str, str]], int]


class _Copy:
    """As much of a `subprocess.Popen` as Jupyter uses, for a child of the template."""

    stdin = stdout = stderr = None

    def __init__(self, pid: int) -> None:
        self.pid = pid

    def poll(self) -> int | None:
        return None if Path(f"/proc/{self.pid}").exists() else 0

    wait = poll  # which Jupyter calls only once the process has ended

    def send_signal(self, number: int) -> None:
        os.kill(self.pid, number)

    def kill(self) -> None:
        self.send_signal(signal.SIGKILL)


def _manager(fork: Fork) -> type[AsyncKernelManager]:
    class Provisioner(LocalProvisioner):
        async def launch_kernel(self, cmd: list[str], **options: Any) -> Any:
            if cmd[0] != sys.executable or _LAUNCHER not in cmd:  # a chapter in R, for instance
                return await super().launch_kernel(cmd, **options)
            pid = fork(cmd[cmd.index(_LAUNCHER) + 1 :], options["env"])
            vars(self).update(pid=pid, pgid=pid, process=_Copy(pid))
            return self.connection_info

    class Manager(AsyncKernelManager):
        def __init__(self, **options: Any) -> None:
            super().__init__(**options)
            self.provisioner = Provisioner(kernel_spec=self.kernel_spec, parent=self)

    return Manager


@contextmanager
def kernel_manager(chapters: int) -> Iterator[type[AsyncKernelManager]]:
    """The quickest kind of manager for so many chapters. Only Linux can fork safely."""
    if sys.platform != "linux" or chapters < _FEWEST_CHAPTERS:
        yield AsyncKernelManager
        return
    one_at_a_time = threading.Lock()
    # In its own session, as a kernel is, so that Ctrl-C reaches only the build.
    template: Any = subprocess.Popen(
        [sys.executable, TEMPLATE],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        start_new_session=True,
    )

    def fork(arguments: list[str], environment: dict[str, str]) -> int:
        with one_at_a_time:
            os.write(template.stdin.fileno(), json.dumps([arguments, environment]).encode() + b"\n")
            if not (answer := template.stdout.readline()):
                raise RuntimeError("no kernel could be started: mend the error above")
            return int(answer)

    with template:  # it ends when its input is closed, and any kernel left then ends with it
        yield _manager(fork)
