// The second part of the page's binary, which scripts/split cuts off. Until it is in place, its functions are
// placeholders that put it there, so the page need not know which part a function is in.

/** @type {WebAssembly.Module | undefined} */
let rest;

/**
 * Fetches it ahead of need. If that fails, a placeholder tries again.
 * @param {string} file
 */
export async function prefetch(file) {
  rest ??= await fetch(file).then(async (response) => WebAssembly.compile(await response.arrayBuffer())).catch(() => undefined);
}

/**
 * WebAssembly cannot wait, so a call that outruns the prefetch blocks on a request of its own.
 * @param {string} file
 */
function fetchNow(file) {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", file, false);
    request.overrideMimeType("text/plain; charset=x-user-defined");
    request.send();
    return new WebAssembly.Module(Uint8Array.from(request.responseText, (byte) => byte.charCodeAt(0)));
  } catch (error) {
    dispatchEvent(new Event("estiva-incomplete"));
    throw error;
  }
}

/**
 * @param {string} file
 * @param {() => WebAssembly.Exports} primary the first part's exports
 */
export function placeholders(file, primary) {
  /** @param {number} slot @param {unknown[]} values */
  const call = (slot, values) => {
    const tables = Object.values(primary()).filter((one) => one instanceof WebAssembly.Table).filter(({ length }) => slot < length);
    const before = tables.map((table) => table.get(slot));
    new WebAssembly.Instance((rest ??= fetchNow(file)), { primary: primary() });
    // That has put the real functions in the placeholders' table.
    return tables.map((table) => table.get(slot)).find((now, index) => now !== before[index])(...values);
  };
  return new Proxy({}, { get: (_, slot) => (/** @type {unknown[]} */ ...values) => call(Number(slot), values) });
}
