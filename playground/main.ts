// The page: it joins the panes to the worker and to the URL.

import { byId, element } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { FilesPane } from "./files-pane.js";
import { fragmentOf, stateIn } from "./fragment.js";
import { QUERY_FILE } from "./outcome.js";
import { QueryPane } from "./query-pane.js";
import { ResultsPane } from "./results-pane.js";
import { Runner } from "./runner.js";
import type { State } from "./state.js";

/** Browsers limit how often a page may change its URL, so that waits for a pause in the typing. */
const SAVE_DELAY_MS = 350;

const files = new FilesPane({ changed, deleting: keepInHistory });
const query = new QueryPane(changed);
const results = new ResultsPane((place) => (place.file === QUERY_FILE ? query : files).goTo(place));
const runner = new Runner((outcome) => {
  files.show(outcome.messages);
  query.show(outcome.messages);
  results.show(outcome, query.choices.format);
  byId("outcome").ariaBusy = "false";
});

const currentState = (): State => ({ files: files.files, ...query.choices });

function say(notice: string): void {
  byId("notice").textContent = notice;
}

let saveTimer: ReturnType<typeof setTimeout> | undefined;
/** Compressing takes a while, so each change of the URL waits for the one before. */
let saving = Promise.resolve();

function save(): Promise<void> {
  clearTimeout(saveTimer);
  const state = currentState();
  saving = saving.then(async () => history.replaceState(null, "", await fragmentOf(state)));
  return saving;
}

/** Lets the browser's Back button undo a step that throws text away. */
function keepInHistory(): void {
  saving = save().then(() => history.pushState(null, ""));
}

function run(): void {
  byId("outcome").ariaBusy = "true";
  runner.run(currentState());
}

function changed(): void {
  say("");
  run();
  clearTimeout(saveTimer);
  saveTimer = setTimeout(save, SAVE_DELAY_MS);
}

function load(state: State): void {
  files.load(state.files);
  query.load(state);
  run();
}

async function loadFromUrl(): Promise<void> {
  clearTimeout(saveTimer);
  const { hash } = location;
  const state = await stateIn(hash);
  load(state ?? (EXAMPLES.values().next().value as State));
  say(hash && !state ? "This link is damaged or cut short, so the first example is shown." : "");
}

const examples = byId<HTMLSelectElement>("examples");
examples.append(...Array.from(EXAMPLES.keys(), (title) => element("option", {}, title)));
examples.onchange = () => {
  const example = EXAMPLES.get(examples.value);
  if (!example) return;
  keepInHistory();
  load(example);
  say("");
  save();
};

byId("copy-link").onclick = async () => {
  await save();
  try {
    await navigator.clipboard.writeText(location.href);
    say("The link is copied. It holds the files and the query.");
  } catch {
    say("The browser does not allow copying. The link is in the address bar.");
  }
};

addEventListener("hashchange", loadFromUrl);
loadFromUrl();
