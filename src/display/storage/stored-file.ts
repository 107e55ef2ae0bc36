// Reads and atomically writes the JSON files that the package keeps in Node-RED's user directory.
import { mkdir, readFile, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import type writeFileAtomic from 'write-file-atomic';
import { loadDependency } from '../../base/package-files';

/** The text of a file, or undefined when there is none. */
export async function readStoredFile(path: string): Promise<string | undefined> {
  try {
    return await readFile(path, 'utf8');
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

/** Replaces a file whole, so that a power cut leaves the old content or the new; undefined removes it. */
export async function writeStoredFile(path: string, content: object | undefined): Promise<void> {
  if (content === undefined) return rm(path, { force: true });
  await mkdir(dirname(path), { recursive: true });
  await loadDependency<typeof writeFileAtomic>('write-file-atomic')(path, `${JSON.stringify(content)}\n`);
}
