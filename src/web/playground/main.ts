// The page: its tabs, its address and its theme.

import { counted } from "../../base/phrases.js";
import { html } from "../../report/html.js";
import { STYLE, THEMES } from "../../report/page.js";
import { ChipTab } from "./chip/tab.js";
import { find, show } from "./dom.js";
import { MazeTab } from "./maze/tab.js";
import { RouteTab } from "./route/tab.js";
import type { Tab } from "./tab.js";
import { TreesTab } from "./trees/tab.js";

const TABS = [
  { name: "route", title: "Route", View: RouteTab },
  { name: "trees", title: "Trees", View: TreesTab },
  { name: "maze", title: "Maze", View: MazeTab },
  { name: "chip", title: "Chip", View: ChipTab },
];
const THEME_KEY = "gridloom-theme";
const opened = new Map<string, Tab>();

/** Shows what the address names. All of that is in the fragment, which a browser never sends. */
function followAddress(): void {
  const [, wanted, query] = /^#?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  const { name, title, View } = TABS.find((tab) => tab.name === wanted) ?? TABS[0];
  document.title = `${title} - Gridloom playground`;
  for (const tab of TABS) {
    find(document, `#${tab.name}-panel`).hidden = tab.name !== name;
    find(document, `#${tab.name}-tab`).ariaSelected = String(tab.name === name);
  }
  const tab = opened.get(name) ?? new View(name, find(document, `#${name}-panel`));
  opened.set(name, tab);
  tab.open(query);
}

function setUpTabs(): void {
  const list = find(document, "[role=tablist]");
  show(
    list,
    TABS.map(
      ({ name, title }) =>
        html`<a role="tab" id="${name}-tab" href="#${name}" aria-controls="${name}-panel">${title}</a>`,
    ),
  );
  show(
    find(document, "main"),
    TABS.map(({ name }) => html`<section role="tabpanel" id="${name}-panel" aria-labelledby="${name}-tab"></section>`),
  );
  const links = [...list.querySelectorAll("a")];
  list.addEventListener("keydown", ({ key, target }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (!step) return;
    const next = links.at((links.indexOf(target as HTMLAnchorElement) + step) % links.length);
    next?.focus();
    next?.click();
  });
  addEventListener("hashchange", followAddress);
}

function setUpTheme(): void {
  const forced = Object.entries(THEMES).map(
    ([name, colours]) => html`:root[data-theme=${name}] { color-scheme: ${name}; ${colours} }`,
  );
  // First, so that the page's own rules prevail over the reports'.
  document.head.insertAdjacentHTML("afterbegin", html`${STYLE}<style>${forced}</style>`.text);
  const menu = find<HTMLSelectElement>(document, "#theme");
  const apply = (): void => {
    document.documentElement.dataset.theme = menu.value;
  };
  menu.addEventListener("change", apply);
  try {
    menu.value = localStorage.getItem(THEME_KEY) ?? "";
    menu.addEventListener("change", () => localStorage.setItem(THEME_KEY, menu.value));
  } catch {
    // Storage is switched off, so the choice lasts as long as the page.
  }
  apply();
}

const threads = crossOriginIsolated ? `up to ${counted(navigator.hardwareConcurrency, "thread")}` : "1 thread";
find(document, "#platform").textContent = `Runs in this browser, on ${threads}. Nothing is uploaded.`;
// A file that is dropped where nothing takes it would replace the page.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());
setUpTheme();
setUpTabs();
followAddress();
