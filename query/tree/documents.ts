// The documents of a module.

import { attachment } from "../../src/base/attachment.js";
import { entryOf } from "../../src/base/lazy.js";
import type { Body } from "../../src/syntax/body.js";
import type { Module } from "../../workspace/module.js";
import { DocumentNode } from "./body-nodes.js";

const documentsByBody = attachment<Body, DocumentNode>();

/** The node of one of a module's bodies. It is the same object each time, so a result is the same node by any route. */
export const documentIn = (module: Module, body: Body): DocumentNode =>
  entryOf(documentsByBody, body, () => new DocumentNode(body, () => module, { origin: module }));

const modules = attachment<DocumentNode, Module>();

/** The module of a document. Without transforms, `document.module()` may read the files again at each call. */
export const moduleOf = (document: DocumentNode): Module => entryOf(modules, document, document.module);
