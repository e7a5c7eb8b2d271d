// Keep the controls and the address in step, and mark an answer as old until the one to this address is there.
// The server is sent the address and nothing else that it uses.
"use strict";

const TYPING_PAUSE_MS = 400;
const OF_THE_PAGE = ["base", "lang", "view", "household", "born", "pay", "claim_age"];

const byId = (id) => document.getElementById(id);
const form = byId("explorer");
const fields = [...form.querySelectorAll("[data-default]")];
const sliderOf = (field) => field.closest(".control").querySelector("[type=range]");

let address = null;
let typing = null;
let lastChanged = null;
let isConnected = false;
let hasStopped = false;

function textOf(field) {
  if (field.type === "checkbox") return field.checked ? field.value : "";
  // The browser gives no value for what is not a number, and the server must not take that for a blank.
  return field.validity.badInput ? "?" : field.value;
}

const isChanged = (field) => ![field.dataset.default, ""].includes(textOf(field));

function scenarioTexts() {
  const own = fields.filter((field) => !OF_THE_PAGE.includes(field.name) && isChanged(field));
  return new URLSearchParams(own.map((field) => [field.name, textOf(field)]));
}

// The view is always named, so that only an empty address means the scenario of the command line.
function readAddress() {
  const texts = scenarioTexts();
  for (const name of OF_THE_PAGE) {
    const field = form.elements[name];
    if (!fields.includes(field) && field.value) texts.set(name, field.value);
    if (fields.includes(field) && isChanged(field)) texts.set(name, textOf(field));
  }
  return texts.toString();
}

function fill(texts, chosen) {
  for (const field of chosen) {
    const text = texts.get(field.name);
    if (field.type === "checkbox") field.checked = text === field.value;
    else field.value = text ?? (field.type === "number" ? "" : field.dataset.default);
    if (text && field.closest("details")) field.closest("details").open = true;
  }
}

function ask(newAddress, { isFinal = true } = {}) {
  clearTimeout(typing);
  address = newAddress;
  // Browsers limit how often the address may change, so a slider writes it only when it is let go.
  if (isFinal) history.replaceState(null, "", `?${address}`);
  if (isConnected) Shiny.setInputValue("address", address);
  show();
}

function show() {
  const [headline, detail] = ["headline", "detail"].map((id) => byId(id).querySelector("[data-address]"));
  const isCurrent = [headline, detail].every((part) => part?.dataset.address === address);
  const faults = JSON.parse((isCurrent && headline.dataset.faults) || "{}");
  const rates = JSON.parse(headline?.dataset.rates ?? "{}");
  const rests = { ...rates, ...JSON.parse(headline?.dataset.rests ?? "{}") };
  // A fault that belongs to no one control is shown beside the one that brought it about.
  if (faults[""] && lastChanged) faults[lastChanged.name] = faults[""];
  for (const [name, rate] of Object.entries(rates)) {
    byId(`${name}_help`).querySelector(".valuation span").textContent = `${rate}%`;
  }
  for (const field of fields) {
    if (field.name in rests) field.placeholder = rests[field.name];
    showControl(field, isCurrent ? (faults[field.name] ?? "") : null);
  }

  const status = byId("status");
  const words = hasStopped ? status.dataset.stopped : isCurrent ? headline.dataset.brief : status.dataset.working;
  if (status.textContent !== words) status.textContent = words;
  status.classList.toggle("current", isCurrent && !hasStopped);
  byId("results").setAttribute("aria-busy", !isCurrent);
  byId("downloads").inert = hasStopped || !isCurrent || "faults" in headline.dataset;
  for (const button of form.querySelectorAll("[data-texts]")) {
    const sorted = (texts) => [...new URLSearchParams(texts)].sort().join();
    button.setAttribute("aria-pressed", sorted(button.dataset.texts) === sorted(scenarioTexts()));
  }
  const other = new URLSearchParams(address ?? readAddress());
  other.set("lang", byId("language").hreflang);
  byId("language").search = other;
}

// A fault of null leaves the last one until the next answer, so that the controls do not jump about.
function showControl(field, fault) {
  const control = field.closest(".control");
  control.classList.toggle("changed", isChanged(field));
  if (sliderOf(field)) sliderOf(field).value = field.value || field.placeholder;
  if (fault === null) return;
  control.querySelector(".fault").textContent = fault;
  field.setAttribute("aria-invalid", fault !== "");
  if (fault && field.closest("details")) field.closest("details").open = true;
}

function changed(event) {
  const isSlider = event.target.type === "range";
  lastChanged = event.target.closest(".control")?.querySelector("[data-default]");
  // A slider that is back at its place of rest sets nothing.
  if (isSlider) {
    lastChanged.value = event.target.valueAsNumber === +lastChanged.placeholder ? "" : event.target.value;
  }
  if (event.type === "input" && event.target.type === "number") {
    clearTimeout(typing);
    typing = setTimeout(() => ask(readAddress()), TYPING_PAUSE_MS);
    address = null;
    show();
  } else {
    ask(readAddress(), { isFinal: event.type === "change" || !isSlider });
  }
}

form.addEventListener("input", changed);
form.addEventListener("change", changed);
form.addEventListener("keydown", ({ key, target }) => {
  // The arrow keys step from the value that an empty box stands for, and not from zero.
  if (target.type === "number" && ["ArrowUp", "ArrowDown"].includes(key)) target.value ||= target.placeholder;
});
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("click", ({ target }) => {
  if (target.id === "pin") {
    form.elements.base.value = scenarioTexts();
  } else if ("texts" in target.dataset) {
    fill(new URLSearchParams(target.dataset.texts), fields.filter((field) => !OF_THE_PAGE.includes(field.name)));
    form.elements.base.value = target.dataset.base;
  } else {
    return;
  }
  lastChanged = null;
  ask(readAddress());
});

for (const id of ["headline", "detail"]) new MutationObserver(show).observe(byId(id), { childList: true });
$(document).on("shiny:connected", () => {
  isConnected = true;
  Shiny.setInputValue("page_language", document.documentElement.lang);
  ask(address ?? readAddress());
});
$(document).on("shiny:disconnected", () => {
  hasStopped = true;
  show();
});

// The first address goes to the server as it is, so that a fault in it is explained and not passed over.
const first = new URLSearchParams(location.search || form.dataset.start);
fill(first, fields);
// On a narrow screen the results come after the controls, so the groups start closed.
if (getComputedStyle(form).display !== "grid") {
  for (const group of form.querySelectorAll("aside details")) group.open = false;
}
for (const name of ["base", "lang", "view"]) form.elements[name].value = first.get(name) ?? "";
first.set("view", form.elements.view.value);
ask(first.toString());
