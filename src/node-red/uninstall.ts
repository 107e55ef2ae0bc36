// Lets the palette manager remove the package and install it again, in any version, with no restart.
import { createRequire } from 'node:module';
import type { NodeAPI } from 'node-red';
import { packageFile } from '../base/package-files';
import { deployment } from './deployment';

function uninstall(): void {
  deployment.uninstall();
  // Node-RED leaves a removed package in Node's module cache, from which the next install would get this code again.
  const { cache } = createRequire(__filename);
  const own = [packageFile('dist'), packageFile('package.json')];
  for (const file of Object.keys(cache)) if (own.some((path) => file.startsWith(path))) delete cache[file];
}

/** Only a runtime plugin is told of its removal. The editor also needs it registered before it removes its own half. */
export function registerPlugin(RED: NodeAPI, id: string): void {
  const { plugins } = RED as unknown as { plugins: { registerPlugin(id: string, definition: object): void } };
  plugins.registerPlugin(id, { onremove: uninstall });
}
