// The page's one Python: started at the first Run, and ended if it does not answer.

class PagePython {
  static SECONDS = 20; // that a run may take
  static SILENCE = 60; // seconds without any progress, after which loading has failed

  constructor(address, chapter) {
    Object.assign(this, { address, chapter });
  }

  // Run some code. The result has what it `printed`, with its `verdict`, `error` or `ended`.
  run(request, onProgress) {
    if (this.ready) this.stop();
    else this.finish({ ended: "Stopped." }); // a download goes on for the new run
    return new Promise((resolve) => {
      this.job = { request, onProgress, resolve, printed: "" };
      if (location.protocol === "file:") this.finish({ ended: PagePython.NOT_SERVED });
      else if (this.ready) this.begin();
      else this.load();
    });
  }

  stop(ended = "Stopped.") {
    if (!this.job) return;
    const wasReady = this.ready;
    this.worker?.terminate();
    this.worker = this.ready = null;
    this.finish({ ended });
    if (wasReady) this.startWorker(); // so that the next Run need not wait
  }

  startWorker() {
    const worker = (this.worker = new Worker(this.address, { type: "module" }));
    worker.onmessage = ({ data }) => worker === this.worker && this.hear(data);
    worker.onerror = () => worker === this.worker && this.fail("its script is missing");
    worker.postMessage({ chapter: this.chapter });
  }

  load(share = 0) {
    this.job.onProgress(share);
    this.allow(PagePython.SILENCE, () => this.fail("nothing more arrived"));
    try {
      if (!this.worker) this.startWorker();
    } catch (error) {
      this.fail(error.message);
    }
  }

  begin() {
    this.job.onProgress();
    this.allow(PagePython.SECONDS, () =>
      this.stop(`Stopped after ${PagePython.SECONDS} seconds. Is there a loop that never ends?`),
    );
    this.worker.postMessage(this.job.request);
  }

  hear(message) {
    if ("failed" in message) return this.fail(message.failed);
    this.ready ||= message.ready;
    if (!this.job) return;
    if (message.ready) this.begin();
    else if (message.answer) this.finish(message.answer);
    else if ("printed" in message) this.job.printed += message.printed;
    else if (!this.ready) this.load(message.progress);
  }

  fail(cause) {
    const lastLine = cause.trim().split("\n").pop().slice(0, 200).replace(/\.$/, "");
    this.stop(
      this.ready
        ? "Python broke down, perhaps for lack of memory. Your code is kept, and you can run it again."
        : `Python could not be loaded (${lastLine}). Check your connection, and press Run again. ` +
            "You can still read on, or do the exercise in the notebook.",
    );
    if (!this.ready) this.worker = this.worker?.terminate();
  }

  allow(seconds, then) {
    clearTimeout(this.timer);
    this.timer = setTimeout(then, 1000 * seconds);
  }

  finish(result) {
    clearTimeout(this.timer);
    this.job?.resolve({ printed: this.job.printed, ...result });
    this.job = null;
  }

  static NOT_SERVED =
    "A browser does not run Python in a page that was opened as a file. In a terminal, repeat " +
    "the command that built the book with --open added. Or go to the book's folder, type " +
    "“python -m http.server --bind 127.0.0.1”, and open the address that it prints.";
}
