// What to run: the mode, the query, the flags and the output format.

import { EditorView, placeholder } from "@codemirror/view";
import { byId, element } from "./dom.js";
import { editableState, goTo, labelled, mark } from "./editor.js";
import { type Message, type Place, QUERY_FILE } from "./outcome.js";
import { FLAGS, type FlagName, FORMATS, type Format, isImplied, type State } from "./state.js";

type Choices = Omit<State, "files">;

const shellWord = (text: string): string => (/^[\w./:@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

/** The call of the command that does the same. */
function commandLineOf({ mode, query, flags, format }: Choices): string {
  if (mode === "audit") return "hclq audit .";
  const spellings = flags.filter((name) => !isImplied(name, flags)).map((name) => FLAGS.get(name)?.spelling);
  const output = format === "hcl" ? [] : ["-o", format];
  return ["hclq", ...spellings, ...output, ...(query.startsWith("-") ? ["--"] : []), shellWord(query), "."].join(" ");
}

export class QueryPane {
  private readonly view = new EditorView({ parent: byId("query-editor") });
  private readonly auditRadio = byId<HTMLInputElement>("mode-audit");
  private readonly formatField = byId<HTMLSelectElement>("format");
  private readonly boxes = new Map<FlagName, HTMLInputElement>();
  /** The flags that the user has set. The boxes also show those that these imply. */
  private flags: readonly FlagName[] = [];

  constructor(private readonly changed: () => void) {
    for (const [name, { spelling, help }] of FLAGS) {
      const box = element("input", { type: "checkbox", onchange: () => this.toggle(name) });
      this.boxes.set(name, box);
      byId("flags").append(element("label", { title: help }, box, element("span", {}, spelling)));
    }
    this.formatField.append(...FORMATS.map((name) => element("option", {}, name)));
    this.formatField.onchange = this.update;
    byId("modes").onchange = this.update;
  }

  get choices(): Choices {
    const mode = this.auditRadio.checked ? "audit" : "query";
    return { mode, query: this.view.state.doc.toString(), flags: this.flags, format: this.formatField.value as Format };
  }

  load({ mode, query, flags, format }: Choices): void {
    const look = [EditorView.lineWrapping, placeholder("resource:aws_instance/instance_type"), labelled("Query")];
    this.view.setState(editableState(query, this.update, look));
    byId<HTMLInputElement>(`mode-${mode}`).checked = true;
    this.flags = flags;
    this.formatField.value = format;
    this.draw();
  }

  show(messages: readonly Message[]): void {
    mark(this.view, QUERY_FILE, messages);
  }

  goTo(place: Place): void {
    goTo(this.view, place);
  }

  private readonly update = (): void => {
    this.draw();
    this.changed();
  };

  private toggle(name: FlagName): void {
    this.flags = [...FLAGS.keys()].filter((each) => this.flags.includes(each) !== (each === name));
    this.update();
  }

  private draw(): void {
    const { choices, flags } = this;
    for (const [name, box] of this.boxes) {
      box.disabled = isImplied(name, flags);
      box.checked = box.disabled || flags.includes(name);
    }
    document.body.dataset.mode = choices.mode;
    byId("command").textContent = commandLineOf(choices);
  }
}
