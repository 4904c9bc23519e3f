// Where a program's files lie on the board, and which of them it starts.
import type { PythonFile } from "lcdlab-wasm-firmware";
import { isInLibrary } from "./library.ts";

/** The port's own modules that a file on the path would replace. */
const REPLACEABLE = /^(?:array|binascii|collections|errno|hashlib|heapq|io|json|platform|random|re|struct)$/;

export interface Flash {
  /** Under their paths from the root. */
  files: Map<string, PythonFile>;
  /** What is run, in order. */
  scripts: string[];
  /** Where else imports are looked for, since a project's folders are often copied to the board flat. */
  folders: string[];
}

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

function hidesModule(path: string): boolean {
  const module = path.slice(folderOf(path).length, -".py".length);
  return isInLibrary(module) || REPLACEABLE.test(module);
}

/** The first file is the program, and its folder is the root. */
export function layOut(given: PythonFile[]): Flash {
  const root = folderOf(given[0]!.name);
  const files = new Map<string, PythonFile>();
  for (const file of given.filter((it) => it.name.startsWith(root))) files.set(file.name.slice(root.length), file);
  for (const file of given.filter((it) => !it.name.startsWith(root) && !files.has(it.name))) files.set(file.name, file);
  const paths = [...files.keys()];
  const program = paths[0] === "boot.py" ? "main.py" : paths[0]!;
  // A package's `json.py` is its own affair.
  const isInPackage = (path: string) => files.has(`${folderOf(path)}__init__.py`);
  const hiding = new Set(paths.filter((it) => isInPackage(it) && hidesModule(it)).map(folderOf));
  const folders = [...new Set(paths.map(folderOf))].filter((it) => it !== "" && it !== "lib/" && !hiding.has(it));
  return {
    files,
    scripts: ["boot.py", program].filter((it) => files.has(it)),
    folders: folders.map((it) => `/${it.slice(0, -1)}`),
  };
}

/** The user's file that the interpreter knows by `path`. */
export function fileAt({ files }: Flash, path: string): PythonFile | undefined {
  return files.get(path.replace(/^\.?\//, ""));
}
