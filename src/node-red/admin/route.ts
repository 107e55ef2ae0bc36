// How every admin route is registered, authorised and answered, and how a screen is packed for the editor.
import type { NodeAPI } from 'node-red';
import { toError } from '../../base/errors';
import { isRecord } from '../../base/values';
import type { Bitmap } from '../../graphics/bitmap';
import { packColumns } from '../../models/kit/columns';
import { deployment } from '../deployment';

export interface Route {
  readonly method: 'get' | 'post';
  /** What follows `/vfd/`. */
  readonly path: string;
  /** `read` for looking; `write` for what acts, lists devices or reads a file that the request names. */
  readonly permission: 'read' | 'write';
  /** One of Node-RED's own permissions that the user needs as well. */
  readonly alsoNeeds?: string;
}

/** `input` is the query or the JSON body, with the path's parameters. `closed` fires when the editor stops waiting. */
type Answer = (input: Record<string, unknown>, closed: AbortSignal) => object | Promise<object>;

/**
 * Adds an admin route that answers with a JSON object. What `answer` throws becomes `{refused: message}`, with status
 * 200: a half-typed option is no failure, and a browser logs each other status as an error.
 */
export function addRoute(RED: NodeAPI, { method, path, permission, alsoNeeds }: Route, answer: Answer): void {
  RED.httpAdmin[method](
    `/vfd/${path}`,
    // Express cannot remove a route. After a new install, that one's routes come after these.
    (_request, _response, next) => next(deployment.isUninstalled ? 'route' : undefined),
    ...[`vfd.${permission}`, alsoNeeds ?? []].flat().map((needed) => RED.auth.needsPermission(needed)),
    (request, response) => {
      const given: unknown = method === 'get' ? request.query : request.body;
      const closed = new AbortController();
      response.on('close', () => closed.abort());
      void Promise.resolve()
        .then(() => answer({ ...(isRecord(given) ? given : {}), ...request.params }, closed.signal))
        .then((result) => JSON.stringify(result))
        .catch((error: unknown) => JSON.stringify({ refused: toError(error).message }))
        .then((json) => response.set('Cache-Control', 'no-store').type('json').end(json));
    },
  );
}

/** A screen on its way to the editor's `PreviewCanvas`. */
export interface PackedScreen {
  readonly width: number;
  readonly height: number;
  /** Base64 of `packColumns`. */
  readonly dots: string;
  /** Percent. */
  readonly brightness: number;
}

export function packScreen(dots: Bitmap, brightness = 100): PackedScreen {
  const { width, height } = dots;
  return { width, height, dots: Buffer.from(packColumns(dots)).toString('base64'), brightness };
}
