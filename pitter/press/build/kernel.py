"""A chapter's kernel: always this interpreter, and nothing of it is left afterwards."""

import os
import signal
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import zmq
from jupyter_client.asynchronous.client import AsyncKernelClient
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import KernelManager
from jupyter_core.utils import ensure_event_loop

LAUNCHER = Path(__file__).with_name("launcher.py")
# A user's settings for other work. They would change a page, or what its checks do.
PERSONAL = ("MPLBACKEND", "PYTHONOPTIMIZE", "PYTHONSTARTUP", "PYTHONWARNINGS")


class Kernel(KernelManager):
    """A kernel for papermill, which keeps all its own files in the folder `scratch`."""

    def __init__(self, scratch: Path) -> None:
        super().__init__(
            connection_file=str(scratch / "connection.json"),
            client_factory=AsyncKernelClient,
            transport_encryption="auto" if zmq.has("curve") else "disabled",
        )
        self.scratch = scratch
        self.log_file = scratch / "kernel.log"
        self.process: psutil.Process | None = None
        self.connection: AsyncKernelClient | None = None

    @property
    def kernel_spec(self) -> KernelSpec:
        """Our own: the user may have registered another interpreter as "python3"."""
        program = [sys.executable, "-P", str(LAUNCHER), str(os.getpid())]
        return KernelSpec(
            argv=[*program, "-f", "{connection_file}", "--HistoryManager.enabled=False"],
            language="python",
            metadata={"supported_encryption": ["curve"]},
        )

    def client(self, **options: object) -> AsyncKernelClient:  # type: ignore[override]
        """A connection to the kernel, in place of the last. papermill closes none of them."""
        self.disconnect()
        self.connection = super().client(**options)  # type: ignore[arg-type, assignment]
        return self.connection  # type: ignore[return-value]

    def disconnect(self) -> None:
        """Close the connection, if there is one."""
        if self.connection:
            self.connection.stop_channels()

    def begin_afresh(self, variables: Mapping[str, str]) -> None:
        """Forget the last chapter's names and cells, and set some environment variables."""
        self.run_unseen(f"import os; os.environ.update({dict(variables)!a}); get_ipython().reset()")

    def run_unseen(self, code: str) -> None:
        """Run some code before the next cell, with no trace of it in the notebook."""
        self.connection.execute(code, silent=True)  # type: ignore[union-attr]

    @contextmanager
    def running(self, folder: Path, variables: Mapping[str, str]) -> Iterator[None]:
        """Keep the kernel running in a folder, with some more environment variables."""
        self.scratch.mkdir(parents=True)
        (self.scratch / "matplotlibrc").touch()  # found before the user's own
        environment = {name: value for name, value in os.environ.items() if name not in PERSONAL}
        environment |= dict.fromkeys(["IPYTHONDIR", "MATPLOTLIBRC", "TMPDIR"], str(self.scratch))
        environment |= {"PYTHONIOENCODING": "utf-8", **variables}
        ensure_event_loop(prefer_selector_loop=True)  # zmq warns of Windows's usual loop
        with self.log_file.open("wb") as log:
            # Independent, because the launcher watches over the build and IPython need not.
            self.start_kernel(cwd=folder, env=environment, stdout=log, stderr=log, independent=True)
        self.process = psutil.Process(self.provisioner.pid)  # type: ignore[union-attr]
        try:
            yield
        finally:
            self.disconnect()
            self.shutdown_kernel()
            self.terminate()  # a kernel that crashed has left its workers
            self.process = None

    def terminate(self) -> None:
        """End the kernel and its workers now. Any thread may call this."""
        kernel = self.process
        if kernel is None:
            return
        with suppress(OSError, psutil.Error):
            if sys.platform == "win32":
                for process in [*kernel.children(recursive=True), kernel]:
                    process.terminate()
            else:
                # Not SIGKILL: joblib's tracker outlives this signal just long enough to tidy up.
                os.killpg(kernel.pid, signal.SIGTERM)

    def last_words(self) -> str:
        """The last line that the kernel's process wrote, if any."""
        return self.log_file.read_text("utf-8", errors="replace").strip().rpartition("\n")[2]
