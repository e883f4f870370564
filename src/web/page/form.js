// The controls that hold the settings.
import { Editor } from "./editor.js";
import { byId, make } from "./elements.js";
import { DIALECT, FIELDS, fieldsOf, LANGUAGES, LIMITS, NAMES, VIEWS } from "./settings.js";

/** @typedef {import("./settings.js").Settings} Settings */

/** @param {string} name */
function makeField(name) {
  const { label, choices, flag, hint = "" } = FIELDS[name];
  if (flag) return make("label", { className: "flag" }, make("input", { id: name, type: "checkbox" }), label);
  return make("label", {}, label, choices
    ? make("select", { id: name }, ...choices.map((value) => make("option", { value }, value || "default")))
    : make("input", { id: name, placeholder: hint, spellcheck: false, autocapitalize: "off", autocomplete: "off" }));
}

/** @param {string} name */
const control = (name) => /** @type {HTMLInputElement} */ (byId(name));
const CONTROLS = NAMES.filter((name) => !["code", "second", "view"].includes(name));
const FOLDED = [...DIALECT, ...LIMITS];
/** @type {Settings} */
const DEFAULTS = { lang: "imp", format: "html" };

export class Form {
  #views = Object.entries(VIEWS).map(([value, { label, question }]) => {
    const button = make("input", { type: "radio", name: "view", value });
    byId("views").append(make("label", { title: question }, button, label));
    return button;
  });

  /** Typing has `changed` it, and a choice has `adjusted` it. Enter and a tab ask to `run`.
   * @param {{ changed: () => void, adjusted: () => void, run: () => void }} on */
  constructor(on) {
    this.code = new Editor(byId("code"), "code-label", on);
    this.second = new Editor(byId("second"), "second-label", on);
    byId("lang").append(...LANGUAGES.map((value) => make("option", { value }, value)));
    for (const name of Object.keys(FIELDS))
      byId(FOLDED.includes(name) ? "dialect" : "fields").append(makeField(name));
    for (const element of [...CONTROLS.map(control), ...this.#views]) {
      const isTyped = element.type === "text";
      const chosen = element.type === "radio" ? on.run : on.adjusted;
      element.addEventListener("input", isTyped ? on.changed : () => (this.#adapt(), chosen()));
      if (isTyped) element.addEventListener("keydown", ({ key }) => key === "Enter" && on.run());
    }
  }

  /** @returns {Settings} */
  read() {
    const view = this.#views.find(({ checked }) => checked)?.value ?? "run";
    /** @type {Settings} */
    const settings = { code: this.code.text, second: this.second.text, view };
    for (const name of CONTROLS) {
      const value = FIELDS[name]?.flag ? (control(name).checked ? "1" : "") : control(name).value;
      if (value && value !== DEFAULTS[name]) settings[name] = value;
    }
    return settings;
  }

  /** @param {Settings} settings */
  fill(settings) {
    this.code.text = settings.code ?? "";
    this.second.text = settings.second ?? "";
    for (const button of this.#views) button.checked = button.value === settings.view;
    for (const name of CONTROLS)
      if (FIELDS[name]?.flag) control(name).checked = Boolean(settings[name]);
      else control(name).value = (settings[name] ?? DEFAULTS[name] ?? "").replace(/[\r\n]+/g, " ");
    this.showFields(Object.keys(settings).filter((name) => settings[name]));
    this.#adapt();
  }

  /** Opens the part that is folded away, if one of these is in it. @param {string[]} names */
  showFields(names) {
    if (names.some((name) => FOLDED.includes(name))) byId("more").setAttribute("open", "");
  }

  #adapt() {
    const settings = this.read();
    const { question, second, plain = false } = VIEWS[settings.view];
    const shown = fieldsOf(settings);
    for (const name of Object.keys(FIELDS))
      byId(name).parentElement?.toggleAttribute("hidden", !shown.includes(name));
    byId("question").textContent = question;
    byId("second-label").textContent = second ?? "";
    byId("second-part").hidden = !second;
    byId("format").hidden = byId("latex").hidden = plain;
    this.code.readAs(settings);
    this.second.readAs(settings);
  }
}
