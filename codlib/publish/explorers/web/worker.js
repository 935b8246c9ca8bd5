// Runs the library's own Python files under Pyodide, off the page's thread.

const WASM = "application/wasm";
const fetchAsServed = self.fetch.bind(self);

// Pyodide would wait for ever on a host that gives WebAssembly the wrong type, or has lost it.
self.fetch = async (resource, options) => {
  const response = await fetchAsServed(resource, options).catch((error) => fail(resource, error));
  if (!response.ok) fail(resource, `status ${response.status}`);
  // The browser keeps machine code for the next page only if the response is left as it came.
  if (!response.url.endsWith(".wasm") || response.headers.get("Content-Type") === WASM) return response;
  return new Response(response.body, { headers: { "Content-Type": WASM } });
};

function fail(what, why) {
  self.postMessage({ failure: `${String(what).split("/").pop()}: ${why}` });
  throw new Error(why);
}

async function start() {
  // Nothing waits for a file before it needs it, so that all of them load side by side.
  const runtime = import("./pyodide/pyodide.asm.js");
  const [pyodide, library] = await Promise.all([
    import("./pyodide/pyodide.js").then(({ loadPyodide }) =>
      loadPyodide({
        indexURL: new URL("pyodide/", self.location.href).href,
        createPyodideModule: async (settings) => (await runtime).default(settings),
      }),
    ),
    // Asked for afresh, so that a new page never runs an old model.
    fetch("library.zip", { cache: "no-cache" }).then((response) => response.arrayBuffer()),
  ]);
  pyodide.unpackArchive(library, "zip");
  return pyodide.runPython(`
import functools, gc
from codlib._core.text import answer

@functools.cache
def function_of(program):
    names = {}
    exec(program, names)
    gc.freeze()  # or the collector would interrupt a drag to search all that was imported
    return names["compute"]

def respond(program, request=None):
    compute = function_of(program)
    return answer(compute, request) if request else "{}"

respond
`);
}

const started = start();
started.catch(() => {}); // reported with the first request

// A message without a request only loads its program.
self.onmessage = async ({ data: { id, program, request } }) => {
  try {
    self.postMessage({ id, answer: (await started)(program, request) });
  } catch (error) {
    self.postMessage({ failure: String(error).trim().split("\n").pop() });
  }
};
