// Calls the package's admin routes, through jQuery because Node-RED adds the user's token and the API root to it.

export class ApiError extends Error {
  /** `status` is 0 when Node-RED did not answer, and 401 when the user lacks the permission. */
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

function request<T>(route: string, settings: JQuery.AjaxSettings, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const call = $.ajax({ url: `vfd/${route}`, dataType: 'json', ...settings });
    const abort = (): void => call.abort();
    signal?.addEventListener('abort', abort);
    void call
      .done((answer: T & { refused?: string }) =>
        answer.refused === undefined ? resolve(answer) : reject(new ApiError(answer.refused, call.status)),
      )
      .fail(() => reject(new ApiError(`${call.status || ''} ${call.statusText}`.trim(), call.status)))
      .always(() => signal?.removeEventListener('abort', abort));
  });
}

/** `route` is what follows `vfd/`. Rejects with an ApiError. */
export function get<T>(route: string, query: object = {}, signal?: AbortSignal): Promise<T> {
  return request(route, { method: 'GET', data: query, cache: false }, signal);
}

export function post<T>(route: string, body: object = {}, signal?: AbortSignal): Promise<T> {
  const settings = { method: 'POST', contentType: 'application/json', data: JSON.stringify(body) };
  return request(route, settings, signal);
}
