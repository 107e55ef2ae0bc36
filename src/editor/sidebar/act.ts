import { post } from '../api';

/** Does something to an emulated display. The feed shows the result. */
export function act(what: 'plug' | 'key', body: object): void {
  // Node-RED would read a string as HTML.
  post(`sidebar/${what}`, body).catch((error: Error) => RED.notify($('<p>').text(error.message), 'error'));
}
