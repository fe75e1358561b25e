"""Run chapters with papermill, a few at once, and say how far they have come."""

import time
from collections.abc import Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait

import papermill
from nbformat import NotebookNode

from pitter.press.build import reuse
from pitter.press.build.chapter import Chapter
from pitter.press.build.kernel import Kernel
from pitter.press.errors import BuildError

REPORT_EVERY = 15  # seconds between the lines on a long chapter


class Run:
    """One chapter on its way through its kernel."""

    def __init__(self, chapter: Chapter, variables: Mapping[str, str]) -> None:
        self.chapter = chapter
        self.kernel = Kernel(chapter.scratch)
        self.progress_file = chapter.scratch / "progress.txt"
        self.variables = {
            **variables,
            "PITTER_PROGRESS": "0",
            "PITTER_PROGRESS_FILE": str(self.progress_file),
            "PITTER_RESULTS": str(chapter.results),
        }
        self.began = self.reported = 0.0
        self.cell = 1

    def __call__(self) -> float:
        """Run the chapter, save it and remember it; returns the seconds that this took."""
        self.began = self.reported = time.time()
        self.chapter.scratch.mkdir(parents=True)
        self.chapter.results.mkdir(parents=True)
        with self.kernel.running(self.chapter.path.parent, self.variables):
            executed = self.execute()
        self.chapter.save(executed)
        reuse.remember(self.chapter)
        return time.time() - self.began

    def execute(self) -> NotebookNode:
        """The notebook with its outputs, or an error that names the cell at fault."""
        name = self.chapter.path.name
        try:
            return papermill.execute_notebook(
                self.chapter.notebook,
                None,
                kernel_name="python3",
                progress_bar=False,
                start_timeout=300,
                coalesce_streams=True,  # or a printed line may come in pieces, by chance
                km=self.kernel,
                on_cell_start=self.reach,
            )
        except papermill.PapermillExecutionError as error:
            earlier = self.chapter.notebook.cells[: error.cell_index]
            own = [cell for cell in earlier if "injected-parameters" not in cell.metadata.tags]
            raise BuildError(
                f"{name} failed in cell {len(own) + 1}:\n\n{error.source}\n\n"
                f"{error.ename}: {error.evalue}"
            ) from error
        except RuntimeError as error:  # nbclient's word for a kernel that died or never answered
            if self.cell == 1:
                cause = self.kernel.last_words() or error
                raise BuildError(f"{name} could not be run: {cause}") from error
            raise BuildError(f"{name} failed: its kernel died, perhaps out of memory.") from error

    def reach(self, cell: NotebookNode, cell_index: int) -> None:
        """Note which cell is running."""
        self.cell = cell_index + 1

    def report(self) -> None:
        """Say where a long chapter is, now and then."""
        now = time.time()
        if not self.began or now - self.reported < REPORT_EVERY:
            return
        self.reported = now
        where = f"cell {self.cell} of {len(self.chapter.notebook.cells)}"
        if self.progress_file.is_file() and (simulated := self.progress_file.read_text()):
            where += f", {simulated}"
        print(f"        {self.chapter.name}: {where}, {now - self.began:.0f} s so far", flush=True)


def execute_all(chapters: Sequence[Chapter], variables: Mapping[str, str], at_once: int) -> None:
    """Run the chapters. A failure or an interrupt stops them all, and their workers."""
    runs: dict[Future[float], Run] = {}
    with ThreadPoolExecutor(at_once) as pool:  # the threads only wait for their kernels
        try:
            for chapter in chapters:
                run = Run(chapter, variables)
                runs[pool.submit(run)] = run
            while runs:
                for future in wait(runs, timeout=1, return_when=FIRST_COMPLETED).done:
                    name, seconds = runs.pop(future).chapter.name, future.result()
                    count = f"[{len(chapters) - len(runs)}/{len(chapters)}]"
                    print(f"{count:7} {name}: {seconds:.0f} s", flush=True)
                for run in runs.values():
                    run.report()
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
            while not all(future.done() for future in runs):  # one may only be starting
                for run in runs.values():
                    run.kernel.terminate()
                time.sleep(0.1)
