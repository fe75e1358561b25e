// In a folder with the runtime, turn the modules that every page imports into bytecode. Compiling them
// is about half of the wait for a first result. Only Pyodide's own Python can write its bytecode.

import { readFileSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";

const folder = process.argv[2];
const { loadPyodide } = await import(pathToFileURL(join(folder, "pyodide.mjs")));
const python = await loadPyodide({ indexURL: folder + sep, env: { PYTHONHASHSEED: "0" } });
python.unpackArchive(new Uint8Array(readFileSync(join(folder, "packages.zip"))), "zip");
python.runPython(`
import ast, cloudpickle, dataclasses, difflib, dis, json, numpy.random, pathlib, shlex, statistics
import symtable, tempfile, traceback, warnings
import importlib.util, marshal, sys, zipfile

used = [str(getattr(module, "__file__", "")) for module in list(sys.modules.values())]

def precompile(path):
    with zipfile.ZipFile(path) as old, zipfile.ZipFile("new.zip", "w") as new:
        for item in old.infolist():
            name, content = item.filename, old.read(item)
            if name.endswith(".py") and any(file.endswith("/" + name) for file in used):
                code = compile(content, name, "exec", optimize=2)  # without docstrings, to stay small
                name, content = name + "c", importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code)
            new.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, 9)
`);
const compiled = ["python_stdlib.zip", "packages.zip"].map((name) => {
  python.FS.writeFile("old.zip", readFileSync(join(folder, name)));
  python.runPython(`precompile("old.zip")`);
  return [join(folder, name), python.FS.readFile("new.zip")];
});
for (const [path, content] of compiled) writeFileSync(path, content);
