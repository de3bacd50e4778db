// Requests to the service. A refusal becomes a ServiceError whose message is the service's reason.

export class ServiceError extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

async function request(path, options) {
  const response = await fetch(path, options).catch((error) => {
    throw error.name === "AbortError" ? error : new ServiceError("The service can't be reached.", 0);
  });
  if (!response.ok) {
    const { detail } = await response.json().catch(() => ({}));
    throw new ServiceError(detail ?? `The service answered with status ${response.status}.`, response.status);
  }
  return response.headers.get("content-type") === "application/json" ? response.json() : response.blob();
}

export function get(path, parameters = {}, signal = undefined) {
  return request(`${path}?${new URLSearchParams(parameters)}`, { signal });
}

export function post(route, body, signal = undefined) {
  const headers = { "content-type": "application/json" };
  return request(`api/v1/${route}`, { method: "POST", headers, body: JSON.stringify(body), signal });
}

/** For a question of which only the latest matters: each call aborts the signal of the one before. */
export function latestOnly() {
  let controller = new AbortController();
  return () => {
    controller.abort();
    controller = new AbortController();
    return controller.signal;
  };
}

/** The palette, sizes, examples, formats and limits that the service shares with the page. */
export const settings = await get("settings.json");
