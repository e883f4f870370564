// Folds derivation trees. A node is its conclusion, then its label, then its premises.
"use strict";

/** @param {Element} conclusion @param {boolean} open */
function setOpen(conclusion, open) {
  if (conclusion.hasAttribute("aria-expanded")) conclusion.ariaExpanded = String(open);
}

/** @param {Element} conclusion @returns {Element[]} */
function premisesOf(conclusion) {
  const nodes = conclusion.parentElement?.querySelectorAll(":scope > .premises > .node") ?? [];
  return [...nodes].map((node) => node.children[0]);
}

/** @param {Element} conclusion @returns {Element | undefined} */
function conclusionBelow(conclusion) {
  return conclusion.parentElement?.parentElement?.closest(".node")?.children[0];
}

/** Folds a wide tree, keeping open as much from its root as fits. @param {Element} tree */
function fitToPage(tree) {
  const MOST_TRIES = 60;
  const fits = () => tree.scrollWidth <= tree.clientWidth;
  if (fits()) return;
  const conclusions = [...tree.querySelectorAll(".conclusion")];
  conclusions.forEach((conclusion, index) => setOpen(conclusion, index === 0));
  const waiting = premisesOf(conclusions[0]);
  for (let next = 0; next < Math.min(waiting.length, MOST_TRIES); next++) {
    setOpen(waiting[next], true);
    if (fits()) waiting.push(...premisesOf(waiting[next]));
    else setOpen(waiting[next], false);
  }
}

/** Folds or unfolds, and keeps the conclusion where it was on the screen.
 * @param {Element} conclusion @param {boolean} open */
function foldInPlace(conclusion, open) {
  const before = conclusion.getBoundingClientRect();
  setOpen(conclusion, open);
  const after = conclusion.getBoundingClientRect();
  conclusion.closest(".tree")?.scrollBy(after.left - before.left, 0);
  scrollBy(0, after.top - before.top);
}

/** Where an arrow key leads, once it has unfolded what it must.
 * @param {Element} from @param {string} key @returns {Element | undefined} */
function follow(from, key) {
  const outline = document.body.classList.contains("outline");
  const [inward, outward, back, forth] = outline
    ? ["ArrowRight", "ArrowLeft", "ArrowUp", "ArrowDown"]
    : ["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight"];
  const below = conclusionBelow(from);
  if (key === inward) {
    foldInPlace(from, true);
    return premisesOf(from)[0];
  }
  if (key === outward) return below;
  const shown = [...(from.closest(".tree")?.querySelectorAll(".conclusion") ?? [])];
  const row = outline ? shown.filter((each) => each.checkVisibility()) : below && premisesOf(below);
  return row?.[row.indexOf(from) + Number(key === forth) - Number(key === back)];
}

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof Element)) return;
  const dots = target.matches('[aria-expanded="false"] ~ .premises');
  const conclusion = dots ? target.parentElement?.children[0] : target.closest(".conclusion");
  if (conclusion) foldInPlace(conclusion, conclusion.ariaExpanded === "false");
  if (target.id === "fold-all" || target.id === "unfold-all") {
    for (const each of document.querySelectorAll(".conclusion")) {
      setOpen(each, target.id === "unfold-all");
    }
  }
  if (target.id === "outline") {
    target.ariaPressed = String(document.body.classList.toggle("outline"));
  }
});

document.addEventListener("keydown", (event) => {
  const from = event.target;
  if (!(from instanceof Element) || !from.matches(".conclusion")) return;
  if (!event.key.startsWith("Arrow") || event.altKey || event.metaKey) return;
  event.preventDefault();
  const to = follow(from, event.key);
  if (to instanceof HTMLElement) to.focus();
});

document.addEventListener("DOMContentLoaded", () => {
  document.getElementById("tools")?.removeAttribute("hidden");
  const watcher = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      watcher.unobserve(target);
      fitToPage(target);
    }
  }, { rootMargin: "100% 0px" });
  document.querySelectorAll(".tree").forEach((tree) => watcher.observe(tree));
  document.getElementById("unfold-all")?.addEventListener("click", () => watcher.disconnect());
  document.getElementById("fold-all")?.addEventListener("click", () => watcher.disconnect());
});
