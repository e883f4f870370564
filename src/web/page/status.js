// The line beside Run and Stop: what the page is doing.
import { byId } from "./elements.js";

const bar = /** @type {HTMLProgressElement} */ (byId("progress"));

/** @param {string} text @param {number} [share] */
export function showStatus(text, share) {
  byId("status").textContent = text;
  if (share !== undefined && share <= 1) bar.value = share;
  else bar.removeAttribute("value");
}

export const isBusy = () => byId("result").ariaBusy === "true";

/** @param {boolean} busy */
export function setBusy(busy, status = "") {
  byId("result").ariaBusy = String(busy);
  bar.hidden = !busy;
  byId("stop").ariaDisabled = String(!busy); // a disabled button would lose the focus
  showStatus(status);
}
