// Rewrites the standard library in the runtime folder given, with what a start imports compiled.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const folder = process.argv[2];
const { start } = await import(pathToFileURL(join(folder, "start.js")));
const { python } = await start(new Uint8Array(readFileSync(join(folder, "pilelib.bin"))));
python.runPython(`
import importlib.util, marshal, re, sys, zipfile
import csv, fractions, importlib.resources, pkgutil, statistics, tomllib  # some panels need these

# Tools for terminals, processes and servers, and rare encodings, make room for the compiled files.
unusable = re.compile(
    r"(_pyrepl|bdb|cProfile|curses|dbm|doctest|ftplib|http/(cookie|server)[a-z]*|imaplib|mailbox"
    r"|multiprocessing|pdb|poplib|profile|pstats|pydoc|smtplib|socketserver|trace|unittest"
    r"|wsgiref|xmlrpc|optparse|pickletools|encodings/(mac_|iso|koi|euc|cp(?!125|437))\\w*)[./]"
)
path = next(entry for entry in sys.path if entry.endswith(".zip"))
used = {getattr(module, "__file__", None) for module in sys.modules.values()}
# The interpreter carries its own copy of these.
frozen = {
    f"{name.replace('.', '/')}.py"
    for name, module in sys.modules.items()
    if getattr(getattr(module, "__spec__", None), "origin", None) == "frozen"
}
with zipfile.ZipFile(path) as source, zipfile.ZipFile("/compiled.zip", "w") as target:
    for name in source.namelist():
        if name in frozen or unusable.match(name) and f"{path}/{name}" not in used:
            continue
        content = source.read(name)
        if f"{path}/{name}" in used:
            code = compile(content, name, "exec", optimize=2)
            header = importlib.util.MAGIC_NUMBER + bytes(12)
            name, content = f"{name}c", header + marshal.dumps(code)
        target.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, 9)
`);
writeFileSync(join(folder, "python_stdlib.zip"), python.FS.readFile("/compiled.zip"));
