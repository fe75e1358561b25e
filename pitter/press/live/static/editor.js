// A text area that edits Python: it indents, numbers its lines and grows with them.

function codeEditor(area, numbers, run) {
  const INDENT = "    ";
  let leaving = false; // after Escape, Tab moves on to the next control

  // Replace a stretch as typing would, so that Ctrl+Z undoes it.
  function type(text, start = area.selectionStart, end = area.selectionEnd) {
    area.setSelectionRange(start, end);
    if (document.execCommand(text ? "insertText" : "delete", false, text)) return;
    area.setRangeText(text, start, end, "end");
    area.dispatchEvent(new Event("input"));
  }

  const lineStart = () => area.value.slice(0, area.selectionStart).lastIndexOf("\n") + 1;
  const beforeCursor = () => area.value.slice(lineStart(), area.selectionStart);

  // Indent the lines that are selected, or take one indent away.
  function shift(out) {
    const { selectionStart: from, selectionEnd: to, value } = area;
    if (from === to && !out) return type(INDENT.slice(beforeCursor().length % INDENT.length));
    const start = lineStart();
    const end = `${value}\n`.indexOf("\n", Math.max(from, to - 1));
    const lines = value.slice(start, end);
    const shifted = out ? lines.replace(/^ {1,4}/gm, "") : lines.replace(/^/gm, INDENT);
    if (shifted === lines) return;
    type(shifted, start, end);
    const cursor = Math.max(start, from + shifted.length - lines.length);
    area.setSelectionRange(...(from === to ? [cursor, cursor] : [start, start + shifted.length]));
  }

  function newLine() {
    const line = beforeCursor();
    type(`\n${line.match(/^ */)[0]}${/^[^#]*:\s*(#.*)?$/.test(line) ? INDENT : ""}`);
  }

  function actionFor(event) {
    const inIndent = area.selectionStart === area.selectionEnd && /^( {4})+$/.test(beforeCursor());
    const modified = event.ctrlKey || event.metaKey || event.altKey;
    if (event.isComposing) return null;
    if (event.key === "Enter") return modified || event.shiftKey ? run : newLine;
    if (event.key === "Tab" && !leaving && !modified) return () => shift(event.shiftKey);
    if (event.key === "Backspace" && inIndent && !modified) return () => shift(true);
  }

  area.addEventListener("keydown", (event) => {
    const action = actionFor(event);
    if (event.key !== "Shift") leaving = event.key === "Escape";
    if (action) event.preventDefault();
    action?.();
  });
  area.addEventListener("blur", () => (leaving = false));

  function fit() {
    const count = area.value.split("\n").length;
    area.rows = Math.max(count + 1, 4);
    numbers.textContent = Array.from({ length: count }, (_, line) => line + 1).join("\n");
  }
  area.addEventListener("input", fit);
  fit();
}
