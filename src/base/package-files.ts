// Finds the package's own files, and loads its dependencies on first use.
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
