"""Run chapters with papermill, a few at once, and say how far they have come."""

import time
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import ExitStack
from functools import partial

import papermill
from nbformat import NotebookNode

from pitter.own_rules import waiting
from pitter.press.build import reuse
from pitter.press.build.chapter import Chapter
from pitter.press.build.kernel import Kernel
from pitter.press.errors import BuildError
from pitter.press.live import exercises

REPORT_EVERY = 15  # seconds between the lines on a long chapter


class Run:
    """One chapter on its way through a kernel."""

    def __init__(self, chapter: Chapter) -> None:
        self.chapter = chapter
        self.progress_file = chapter.scratch / "progress.txt"
        self.began = self.reported = self.ended = 0.0
        self.cell = 1
        stops = exercises.stops(chapter.notebook.cells)
        self.records = {place: chapter.scratch / f"values-{place}.json" for place in stops}

    def __call__(self, kernel: Kernel) -> None:
        """Run the chapter, save it and remember it."""
        self.began = self.reported = time.time()
        self.chapter.scratch.mkdir(parents=True, exist_ok=True)
        self.chapter.results.mkdir(parents=True)
        executed = self.execute(kernel)
        for place, record in self.records.items():
            exercises.keep_values(executed.cells[place], record)
        self.chapter.save(executed)
        reuse.remember(self.chapter)
        self.ended = time.time()

    def execute(self, kernel: Kernel) -> NotebookNode:
        """The notebook with its outputs, or an error that names the cell at fault."""
        name = self.chapter.path.name
        variables = {
            "PITTER_PROGRESS": "0",
            "PITTER_PROGRESS_FILE": str(self.progress_file),
            "PITTER_RESULTS": str(self.chapter.results),
        }
        try:
            return papermill.execute_notebook(
                self.chapter.notebook,
                None,
                kernel_name="python3",
                progress_bar=False,
                start_timeout=300,
                coalesce_streams=True,  # or a printed line may come in pieces, by chance
                km=kernel,
                on_notebook_start=lambda notebook: kernel.begin_afresh(variables),
                on_cell_start=partial(self.reach, kernel),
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
                cause = kernel.last_words() or error
                raise BuildError(f"{name} could not be run: {cause}") from error
            raise BuildError(f"{name} failed: its kernel died, perhaps out of memory.") from error

    def reach(self, kernel: Kernel, cell: NotebookNode, cell_index: int) -> None:
        """Note which cell is running. At an exercise, record the variables for its page."""
        self.cell = cell_index + 1
        if record := self.records.get(cell_index):
            module = "__import__('importlib').import_module('pitter.press.live.values')"
            names = exercises.wanted(self.chapter.notebook.cells)
            kernel.run_unseen(f"{module}.write(globals(), {names!a}, {str(record)!a})")

    def report(self) -> None:
        """Say where a long chapter is, now and then."""
        now = time.time()
        if not self.began or self.ended or now - self.reported < REPORT_EVERY:
            return
        self.reported = now
        where = f"cell {self.cell} of {len(self.chapter.notebook.cells)}"
        if self.progress_file.is_file() and (simulated := self.progress_file.read_text()):
            where += f", {simulated}"
        print(f"        {self.chapter.name}: {where}, {now - self.began:.0f} s so far", flush=True)


def take_turns(runs: Iterator[Run], variables: Mapping[str, str], kernels: list[Kernel]) -> None:
    """Run chapters until none is left, and add each new kernel to `kernels`.

    Ours follow each other in one kernel, since loading the libraries and starting the workers
    takes longer than most of them do. Nothing follows a user's code, which may leave anything.
    """
    kernel = None
    with ExitStack() as running:
        for run in runs:
            if kernel is None:
                kernel = Kernel(run.chapter.scratch)
                kernels.append(kernel)
                running.enter_context(kernel.running(run.chapter.path.parent, variables))
            run(kernel)
            if not run.chapter.known:
                running.close()
                kernel = None


def execute_all(chapters: Sequence[Chapter], variables: Mapping[str, str], at_once: int) -> None:
    """Run the chapters. A failure or an interrupt stops them all, and their workers."""
    # A user's come first, so that each of them gets a new kernel. Ours go from the back, where
    # the long ones are: begun last, one of those would leave the other cores idle.
    runs = [Run(chapter) for chapter in chapters if not chapter.known]
    runs += [Run(chapter) for chapter in reversed(chapters) if chapter.known]
    queue, unfinished = iter(runs), list(runs)
    kernels: list[Kernel] = []
    threads = []  # they only wait for their kernels
    with waiting.reported(), ThreadPoolExecutor(at_once) as pool:
        try:
            for _ in range(at_once):
                threads.append(pool.submit(take_turns, queue, variables, kernels))
            while unfinished or not all(thread.done() for thread in threads):
                stopped = wait(threads, timeout=0.5, return_when=FIRST_EXCEPTION).done
                for run in [run for run in unfinished if run.ended]:
                    unfinished.remove(run)
                    count = f"[{len(runs) - len(unfinished)}/{len(runs)}]"
                    seconds = run.ended - run.began
                    print(f"{count:7} {run.chapter.name}: {seconds:.0f} s", flush=True)
                for thread in stopped:
                    thread.result()  # raises its error, if it had one
                for run in unfinished:
                    run.report()
        finally:
            runs.clear()  # so that no other begins
            while not all(thread.done() for thread in threads):  # one may only be starting
                for kernel in kernels:
                    kernel.terminate()
                time.sleep(0.1)
