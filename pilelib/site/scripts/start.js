// Starts Python with the library in it. Shared by the page's worker and the build's rehearsal.
import createPyodideModule from "./pyodide.asm.js";
import { loadPyodide } from "./pyodide.js";

const silent = () => {};
// No reader sees a traceback, and its column numbers would be a sixth of all bytecode.
const env = { PYTHONNODEBUGRANGES: "1" };

export const bare = (options) =>
  loadPyodide({ createPyodideModule, env, stdout: silent, stderr: silent, ...options });

// A bundle is gzipped: a line of JSON with each file's path and size, and then the files.
export const opened = (bundle) =>
  new Response(new Blob([bundle]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();

export function unpack(python, buffer) {
  const bytes = new Uint8Array(buffer);
  let end = bytes.indexOf(10) + 1;
  for (const [name, size] of JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)))) {
    const path = `/library/${name}`;
    python.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    python.FS.writeFile(path, bytes.subarray(end, (end += size)), { canOwn: true });
  }
  python.runPython("import importlib; importlib.invalidate_caches()");
}

// Most of a start is spent importing. So Python's memory is given to `keep` once the common code is
// in it, and a later start from that `snapshot` takes a fraction of the time. Pyodide calls these
// two options experimental, but its version is pinned.
export async function start(bundle, { progress = silent, snapshot, keep } = {}) {
  const memory = snapshot ? { _loadSnapshot: snapshot } : { _makeSnapshot: Boolean(keep) };
  const [python, files] = await Promise.all([bare(memory), Promise.resolve(bundle).then(opened)]);
  progress("Starting the calculations…");
  // Files are no part of a snapshot, so the library is unpacked each time.
  unpack(python, files);
  if (!snapshot) {
    python.runPython(`
      import sys
      sys.dont_write_bytecode = True
      sys.path.insert(0, "/library")
      import pilelib.views.browser
    `);
    keep?.(python.makeMemorySnapshot());
  }
  return { python, browser: python.pyimport("pilelib.views.browser") };
}
