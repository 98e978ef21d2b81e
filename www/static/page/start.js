// Starts the page, then keeps it for offline use. It is a file, as the security policy allows no inline script.
// Its syntax stays old enough for a browser that must be told that it is too old: no `?.`, and no top-level `await`.

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * A new build waits until the user asks for it, since the open page could not talk to its workers.
 * @param {ServiceWorkerRegistration} registration
 */
function offerUpdates(registration) {
  const offer = () => {
    if (registration.waiting && navigator.serviceWorker.controller) element("update").hidden = false;
  };
  const watch = () => registration.installing && registration.installing.addEventListener("statechange", offer);
  offer();
  watch();
  registration.addEventListener("updatefound", watch);
  element("reload").addEventListener("click", () => {
    // Another tab may have let the new build in already.
    if (!registration.waiting) return location.reload();
    navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
    registration.waiting.postMessage("take over");
  });
}

/** The newest features that the page needs: the last to come in Safari, in Chrome and in Firefox. */
const isSupported = () =>
  typeof WebAssembly === "object" &&
  matchMedia("(width >= 0px)").matches &&
  CSS.supports("color", "color-mix(in srgb, red, blue)") &&
  CSS.supports("selector(:has(a))");

/** Where service workers are missing or refused, the page simply needs its connection. */
async function keepOffline() {
  if (!navigator.serviceWorker) return;
  const registration = await navigator.serviceWorker.register("offline.js").catch(() => undefined);
  if (registration) offerUpdates(registration);
}

async function start() {
  const { js, wasm = "" } = element("start").dataset;
  try {
    const page = await import(`./${js}`);
    await page.default({ module_or_path: `./${wasm}` });
  } catch (error) {
    element("app").classList.add("failed");
    throw error;
  }
  // The rest of the site downloads after the first answer has had the line to itself.
  setTimeout(keepOffline, 3000);
}

if (isSupported()) start();
else element("app").classList.add("unsupported");
