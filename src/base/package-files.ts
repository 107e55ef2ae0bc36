import { createRequire } from 'node:module';
import { join } from 'node:path';

/** A file shipped with the package, by its path from the package's root. This code runs from dist/src/base or dist/nodes/lib. */
export function packageFile(...parts: string[]): string {
  return join(__dirname, '..', '..', '..', ...parts);
}

/** Loads a CommonJS dependency when it is first needed, so that Node-RED's start does not pay for it. */
export function loadDependency<T>(name: string): T {
  return createRequire(__filename)(name) as T;
}
