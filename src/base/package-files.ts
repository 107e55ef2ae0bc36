// Finds the package's own files, and loads its dependencies on first use.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

// This code runs from src/base in the tests, and from dist/nodes/lib when it is built.
const ROOT = join(__dirname, __filename.endsWith('.ts') ? '../..' : '../../..');

/** A file shipped with the package, by its path from the package's root. */
export function packageFile(...parts: string[]): string {
  return join(ROOT, ...parts);
}

/** Loads a CommonJS dependency when it is first needed, so that Node-RED's start does not pay for it. */
export function loadDependency<T>(name: string): T {
  return createRequire(__filename)(name) as T;
}

/** Whether an installed dependency has a file. This loads none of its code. */
export function hasDependencyFile(name: string, file: string): boolean {
  const folders = createRequire(__filename).resolve.paths(name) ?? [];
  const folder = folders.find((one) => existsSync(join(one, name)));
  return folder !== undefined && existsSync(join(folder, name, file));
}
