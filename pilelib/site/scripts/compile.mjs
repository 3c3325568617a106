// Reads a JSON list of [path, source], and prints each as Pyodide's bytecode, in base64.
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";

const { bare } = await import(pathToFileURL(join(process.argv[2], "start.js")));
const python = await bare();
python.globals.set("sources", await text(process.stdin));
console.log(python.runPython(`
import base64, importlib.util, json, marshal

header = importlib.util.MAGIC_NUMBER + bytes(12)
codes = (compile(source, path, "exec", dont_inherit=True) for path, source in json.loads(sources))
json.dumps([base64.b64encode(header + marshal.dumps(code)).decode() for code in codes])
`));
