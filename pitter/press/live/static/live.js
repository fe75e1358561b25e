// Put an editor in the place of each starter, and show what Python says of the reader's code.

(() => {
  const script = document.currentScript;
  const python = new PagePython(new URL("worker.js", script.src), script.dataset.chapter);
  const MARKUP = (id) => `
    <label class="live-label" for="${id}"></label>
    <div class="live-editor">
      <div class="live-numbers" aria-hidden="true"></div>
      <textarea id="${id}" aria-describedby="${id}-keys" wrap="off" spellcheck="false"
        autocapitalize="off" autocomplete="off" autocorrect="off"></textarea>
    </div>
    <p class="live-keys" id="${id}-keys">
      Shift+Enter runs the code. Tab indents; to leave the editor, press Esc and then Tab.
    </p>
    <div class="live-buttons">
      <button type="button" class="live-run">Run</button>
      <button type="button" class="live-stop" disabled>Stop</button>
      <button type="button" class="live-reset">Reset</button>
      <button type="button" class="live-undo" hidden>Undo</button>
      <progress aria-label="Loading Python" hidden></progress>
    </div>
    <div class="live-result tex2jax_ignore mathjax_ignore" role="status"></div>`;

  // All that comes from Python is put on the page through this, and so stays text.
  function element(name, content = "", properties = {}) {
    return Object.assign(document.createElement(name), { textContent: content, ...properties });
  }

  // The reader's code is kept in the browser. Some browsers refuse, and then we say so.
  function storage(key, starter) {
    const attempt = (action) => {
      try {
        return action();
      } catch {
        return undefined;
      }
    };
    const save = (code) => (code === starter ? localStorage.removeItem(key) : localStorage.setItem(key, code));
    return {
      load: () => attempt(() => localStorage.getItem(key)) ?? starter,
      save: (code) => attempt(() => (save(code), true)),
    };
  }

  function lookOf({ verdict = "", error, ended }) {
    if (verdict === "Correct." || verdict.includes("You beat PITTER.")) return "right";
    return error || ended || verdict.startsWith("Not yet.") ? "wrong" : "";
  }

  function told(result, width) {
    const { printed, verdict, error, ended, note, curves, file } = result;
    const parts = [];
    if (printed) parts.push(element("pre", printed, { tabIndex: 0 }));
    const nothing = printed ? "" : "The code ran and printed nothing. To see a value, use print(...).";
    for (const words of [verdict ?? error ?? ended ?? nothing, note]) {
      if (words) parts.push(element("p", words));
    }
    if (curves) parts.push(element("div", "", { innerHTML: raceChart(curves, width) }));
    if (file) {
      const href = `data:text/x-python;charset=utf-8,${encodeURIComponent(file)}`;
      parts.push(element("a", "Download these rules as a methods file", { href, download: "my_rule.py" }));
    }
    return parts;
  }

  function addWorlds(box, worlds, kept) {
    const choice = element("select");
    choice.append(...worlds.map((name) => new Option(name, name, false, name === kept.load())));
    choice.onchange = () => kept.save(choice.value);
    const label = element("label", "World ", { className: "live-world" });
    label.append(choice);
    box.querySelector(".live-buttons").before(label);
  }

  function wake(box, count) {
    const title = box.dataset.title;
    const starter = box.querySelector("pre").textContent.trimEnd() + "\n";
    box.innerHTML = MARKUP(`live-${count}`);
    box.classList.remove("web-only");
    const part = (name) => box.querySelector(`.live-${name}`);
    const [area, bar, result] = [...box.querySelectorAll("textarea, progress, .live-result")];
    // An exercise keeps its work when its chapter gets another number.
    const key = `pitter:${location.pathname}:${title.split(".").pop()}`;
    const kept = storage(key, starter);
    let runs = 0;

    function show(parts, look = "") {
      result.replaceChildren(...parts);
      result.dataset.look = look;
    }

    function progress(share) {
      const words = share === undefined ? "Running…" : "Starting Python. Later runs on this page are quicker…";
      if (result.textContent !== words) show([element("p", words)]);
      bar.hidden = share === undefined;
      if (share > 0 && share < 1) bar.value = share;
      else bar.removeAttribute("value");
    }

    async function run() {
      const turn = ++runs;
      const request = { title, code: area.value, world: box.querySelector("select")?.value };
      part("stop").disabled = false;
      const answer = await python.run(request, progress);
      if (turn !== runs) return; // Run was pressed again meanwhile
      if (document.activeElement === part("stop")) part("run").focus();
      part("stop").disabled = bar.hidden = true;
      show(told(answer, Math.min(box.clientWidth - 20, 640)), lookOf(answer));
    }

    // A hint stays in view while the reader acts on it, but is no longer taken for a verdict.
    function outdate() {
      if (!runs || !result.firstChild || result.dataset.look === "old" || !part("stop").disabled) return;
      result.querySelector("a")?.remove();
      show([element("p", "From before your last change:"), ...result.children], "old");
    }

    function replaceCode(code) {
      if (!part("stop").disabled) python.stop();
      area.value = code;
      area.dispatchEvent(new Event("input"));
      show([]);
    }

    part("label").textContent = title.startsWith("Exercise") ? `Your code for ${title}` : title;
    if (box.dataset.worlds) addWorlds(box, JSON.parse(box.dataset.worlds), storage(`${key}:world`));
    area.value = kept.load();
    codeEditor(area, part("numbers"), run);
    area.addEventListener("input", () => {
      part("undo").hidden = true;
      if (!kept.save(area.value)) part("keys").textContent = "This browser will not keep your code. Press Esc and then Tab to leave the editor.";
    });
    box.addEventListener("input", outdate); // of the code, or of the world
    part("run").onclick = run;
    part("stop").onclick = () => python.stop();
    part("reset").onclick = () => {
      const before = area.value;
      replaceCode(starter);
      if (before !== starter) part("undo").onclick = () => (replaceCode(before), part("reset").focus());
      part("undo").hidden = !part("undo").onclick;
    };
    if (location.protocol === "file:" && count === 0) show([element("p", PagePython.NOT_SERVED)]);
  }

  document.querySelectorAll("div.live[data-title]").forEach(wake);
})();
