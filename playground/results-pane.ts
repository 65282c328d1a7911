// What came of a run: the results, and the list of errors, findings and doubts.

import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { byId, element } from "./dom.js";
import { coloured, labelled } from "./editor.js";
import { type Message, type Outcome, type Place, QUERY_FILE } from "./outcome.js";
import type { Format } from "./state.js";

const COLOURED_FORMATS: readonly Format[] = ["hcl", "json", "jsonl", "tfvars"];

export class ResultsPane {
  private readonly view = new EditorView({ parent: byId("results") });

  constructor(private readonly goTo: (place: Place) => void) {}

  show({ text, messages, summary }: Outcome, format: Format): void {
    const extensions = [
      EditorState.readOnly.of(true),
      labelled("Results"),
      COLOURED_FORMATS.includes(format) ? coloured : [],
    ];
    this.view.setState(EditorState.create({ doc: text.replace(/\n$/, ""), extensions }));
    byId("results").hidden = text === "";
    byId("summary").textContent = summary;
    byId("messages").replaceChildren(...messages.map((message) => this.item(message)));
  }

  private item({ level, title, detail, place }: Message): HTMLElement {
    const heading = element("p", { className: "heading" }, element("span", { className: "level" }, level), " ", title);
    const item = element("li", { className: level }, heading, element("p", { className: "detail" }, detail));
    if (!place) return item;
    const caption = place.file === QUERY_FILE ? "in the query" : `${place.file}:${place.line}`;
    item.append(element("button", { type: "button", className: "place", onclick: () => this.goTo(place) }, caption));
    return item;
  }
}
