// Loads sharp, and explains why it cannot be loaded.
import type sharp from 'sharp';
import { toError } from '../../../base/errors';
import { loadDependency } from '../../../base/package-files';
import { installFolder } from '../../../base/platform';

type Sharp = typeof sharp;

const LOADERS = ['Png', 'Jpeg', 'Nsgif', 'Webp', 'Svg', 'Tiff', 'Heif'].map(
  (format) => `VipsForeignLoad${format}Buffer`,
);

let loaded: Sharp | undefined;

function requireSharp(): Sharp {
  try {
    return loadDependency<Sharp>('sharp');
  } catch (thrown) {
    const [cause] = toError(thrown).message.split('\n');
    throw new Error(
      `image: pictures need the sharp module, which did not load (${cause}). ` +
        `Run "npm install --include=optional sharp @img/sharp-wasm32" in ${installFolder()}`,
      { cause: thrown },
    );
  }
}

/** sharp, able to read only our formats and only from memory. */
export function loadSharp(): Sharp {
  if (!loaded) {
    loaded = requireSharp();
    loaded.block({ operation: ['VipsForeignLoad'] });
    loaded.unblock({ operation: LOADERS });
    loaded.cache(false);
    loaded.concurrency(1);
  }
  return loaded;
}
