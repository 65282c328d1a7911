// The files: a tab for each, one editor, and the controls that add, rename and delete.

import type { EditorState } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { byId, element } from "./dom.js";
import { editableState, goTo, labelled, mark } from "./editor.js";
import type { Message, Place } from "./outcome.js";
import { type File, pathProblem } from "./state.js";

/** A file keeps its cursor and its history of changes while another is shown. */
interface Tab {
  path: string;
  editor: EditorState;
  readonly radio: HTMLInputElement;
  readonly caption: HTMLElement;
}

export interface FileEvents {
  changed(): void;
  /** Called before a file is deleted, while the pane still has it. */
  deleting(): void;
}

export class FilesPane {
  private readonly view = new EditorView({ parent: byId("file-editor") });
  private readonly pathField = byId<HTMLInputElement>("file-path");
  private tabs: Tab[] = [];
  private current: Tab | undefined = undefined;
  private messages: readonly Message[] = [];

  constructor(private readonly events: FileEvents) {
    byId("add-file").onclick = () => this.add();
    byId("delete-file").onclick = () => this.delete();
    this.pathField.onchange = () => this.rename();
    this.pathField.oninput = () => this.pathField.setCustomValidity("");
  }

  get files(): File[] {
    return this.tabs.map((tab) => ({
      path: tab.path,
      text: (tab === this.current ? this.view.state : tab.editor).doc.toString(),
    }));
  }

  load(files: readonly File[]): void {
    this.messages = [];
    this.setTabs(files.map((file) => this.newTab(file)));
    this.open(this.tabs[0] as Tab);
  }

  show(messages: readonly Message[]): void {
    this.messages = messages;
    const faulty = new Set(messages.filter(({ level }) => level === "error").map(({ place }) => place?.file));
    for (const { path, caption } of this.tabs) caption.classList.toggle("faulty", faulty.has(path));
    if (this.current) mark(this.view, this.current.path, messages);
  }

  goTo(place: Place): void {
    const tab = this.tabs.find(({ path }) => path === place.file);
    if (!tab) return;
    this.open(tab);
    goTo(this.view, place);
  }

  private newTab({ path, text }: File): Tab {
    const editor = editableState(text, this.events.changed, [lineNumbers(), labelled("File")]);
    const radio = element("input", { type: "radio", name: "file", onchange: () => this.open(tab) });
    const tab = { path, editor, radio, caption: element("span", {}, path) };
    return tab;
  }

  private setTabs(tabs: Tab[]): void {
    this.tabs = tabs;
    byId("file-tabs").replaceChildren(...tabs.map(({ radio, caption }) => element("label", {}, radio, caption)));
    byId<HTMLButtonElement>("delete-file").disabled = tabs.length === 1;
  }

  private open(tab: Tab): void {
    if (this.current) this.current.editor = this.view.state;
    this.current = tab;
    this.view.setState(tab.editor);
    tab.radio.checked = true;
    this.pathField.value = tab.path;
    this.pathField.setCustomValidity("");
    mark(this.view, tab.path, this.messages);
  }

  private add(): void {
    const paths = this.tabs.map(({ path }) => path);
    let number = 1;
    while (pathProblem(`new-${number}.tf`, paths)) number++;
    const tab = this.newTab({ path: `new-${number}.tf`, text: "" });
    this.setTabs([...this.tabs, tab]);
    this.open(tab);
    this.pathField.focus();
    this.pathField.select();
    this.events.changed();
  }

  private rename(): void {
    const tab = this.current as Tab;
    const path = this.pathField.value.trim();
    const others = this.tabs.filter((other) => other !== tab).map((other) => other.path);
    this.pathField.setCustomValidity(pathProblem(path, others) ?? "");
    if (!this.pathField.reportValidity()) return;
    tab.path = path;
    tab.caption.textContent = path;
    this.events.changed();
  }

  private delete(): void {
    this.events.deleting();
    const index = this.tabs.indexOf(this.current as Tab);
    this.setTabs(this.tabs.toSpliced(index, 1));
    const next = this.tabs[Math.max(0, index - 1)] as Tab;
    this.open(next);
    next.radio.focus();
    this.events.changed();
  }
}
