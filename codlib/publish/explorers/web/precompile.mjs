// Run by Node.js during a build: node precompile.mjs PYODIDE_FOLDER NEW_STDLIB.zip
// Pyodide ships its standard library as source, and spends most of its start on compiling it.
// Bytecode belongs to one version of Python, so Pyodide itself has to make it.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [folder, target] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(folder, "pyodide.mjs")));
const pyodide = await loadPyodide({ indexURL: folder });

// Bytecode is larger than source, so only the modules that every start needs are replaced.
pyodide.runPython(`
import importlib.util, marshal, sys, zipfile
import csv, datetime, difflib, statistics  # what the models add to Pyodide's own imports

stdlib = next(path for path in sys.path if path.endswith(".zip"))
imported = {getattr(module, "__file__", None) for module in sys.modules.values()}
header = importlib.util.MAGIC_NUMBER + bytes(12)
with zipfile.ZipFile(stdlib) as old, zipfile.ZipFile("new.zip", "w") as new:
    for entry in old.infolist():
        content, path = old.read(entry), f"{stdlib}/{entry.filename}"
        if path in imported:
            entry.filename += "c"
            content = header + marshal.dumps(compile(content, path, "exec", dont_inherit=True))
        new.writestr(entry, content)
`);
writeFileSync(target, pyodide.FS.readFile("new.zip"));
