// Python, on a thread of its own, so that the page stays alive and can stop it.

let runner, chapter;

// Every download passes through here, Pyodide's own included, so that the page hears of each.
const plainFetch = fetch;
let [received, total] = [0, 0];
self.fetch = async (...request) => {
  try {
    const response = await plainFetch(...request);
    if (!response.ok) throw new Error(`${response.url.split("/").pop()} is missing`);
    count(response.clone().body.getReader()).catch(fail);
    return response;
  } catch (error) {
    fail(error); // Pyodide would wait for ever for some files
    throw error;
  }
};

async function count(reader) {
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    received += part.value.length;
    postMessage({ progress: total ? Math.min(received / total, 1) : null });
  }
}

const fail = (error) => postMessage({ failed: String(error.message ?? error) });
const bytes = async (address) => (await fetch(address, { cache: "no-cache" })).arrayBuffer();
const text = async (address) => new TextDecoder().decode(await bytes(address));

async function load(name) {
  const { address, sizes } = JSON.parse(await text("runtime.json"));
  const indexURL = new URL(address, location.href).href;
  const isOwn = "packages.zip" in sizes;
  for (const file in sizes) if (!file.endsWith(".mjs")) total += sizes[file];
  const archives = isOwn ? ["pitter.zip", `${indexURL}packages.zip`] : ["pitter.zip"];
  const [python, data, ...contents] = await Promise.all([
    import(`${indexURL}pyodide.mjs`).then(({ loadPyodide }) => loadPyodide({ indexURL })),
    text(`chapters/${encodeURIComponent(name)}.json`),
    ...archives.map(bytes),
  ]);
  if (!isOwn) await python.loadPackage(["numpy", "cloudpickle"]);
  for (const content of contents) python.unpackArchive(content, "zip");
  chapter = data;
  runner = python.pyimport("pitter.press.live.browser.runner");
  runner.start();
  postMessage({ ready: true });
}

function run(request) {
  const answer = runner.run(chapter, JSON.stringify(request), (printed) => postMessage({ printed }));
  postMessage({ answer: JSON.parse(answer) });
}

onmessage = async ({ data }) => {
  try {
    await (data.chapter ? load(data.chapter) : run(data));
  } catch (error) {
    fail(error);
  }
};
