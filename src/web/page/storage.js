// Keeps the work over a reload. The address follows it after a pause, since browsers refuse to
// change that often; the browser's storage has it at once.

const KEY = `kleene ${location.pathname}`;
const PAUSE_MILLISECONDS = 400;
let pause = 0;

/** @param {string} fragment */
function store(fragment) {
  try {
    localStorage.setItem(KEY, JSON.stringify({ address: location.hash, fragment }));
  } catch {
    // Storage is full or forbidden; the address will do.
  }
}

/** @param {string} fragment */
export function keep(fragment) {
  const address = location.hash;
  store(fragment);
  clearTimeout(pause);
  pause = window.setTimeout(() => {
    if (location.hash !== address) return; // another link was opened
    history.replaceState(null, "", fragment);
    store(fragment);
  }, PAUSE_MILLISECONDS);
}

/** The address's fragment, unless it has none or there is later work on it. */
export function keptFragment() {
  try {
    const { address, fragment } = JSON.parse(localStorage.getItem(KEY) ?? "");
    if (!location.hash || location.hash === address) {
      keep(fragment);
      return String(fragment);
    }
  } catch {
    // Nothing was kept.
  }
  return location.hash;
}
