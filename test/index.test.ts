// The library's surface. Programs depend on every name here, so none may go.
import { join } from "node:path";
import ts from "typescript";
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as browser from "../browser.js";
import * as hclq from "../index.js";
import { PROJECT } from "./project.js";

const names = (text) => text.trim().split(/\s+/).sort();

const NAMESPACES = {
  build: "attribute blankLine block call comment dependsOn file heredoc identifier lifecycle raw ref template type",
  spec: `array attribute block blockAttributes blockList blockMap blockSet default expression label literal object
    rawBlock remaining transform`,
  syntax: `asCall asKeyword asList asMap asTraversal blocksAt comments literal parseExpression parseTemplate
    parseTraversal rangeOf references textOf`,
  transforms: `apply atEveryDepth chain dynamicVariables expand include instances mapItems merge modules overlay
    overlayPartly parseOverlay pickOverlays resolve userFunctions withScope`,
  types: "convert print read",
};

const FUNCTIONS = `audit compileQuery contentOf convert createScope decode decodeFile diff edit encode encodeBySpec evaluate format isKnown
  justAttributes memoryHost parse parseDotenv printBody query queryFiles renderDiagnostics renderResults stringify
  toData typeOf unknown`;

const TYPES = `Answer AnyEdit Attribute Block Body CompiledQuery Content Data DecodeFileOptions Decoded Diagnostic DiffOptions DiffReport Edit
  EditOptions EditResult EncodeOptions Expression FunctionDefinition Infer Item Overlay Position
  QueryFilesOptions QueryOptions Range Reference ResolveOptions Result Schema Scope ScopeOptions Spec
  Stage TextResult TransformOptions Type Value AuditOptions AuditReport ConvertOptions Finding Host RenderResultsOptions
  IgnoredFinding UnauditedModule`;

test("the exports are these", () => {
  assert.equal(Object.keys(hclq).sort(), [...names(FUNCTIONS), ...Object.keys(NAMESPACES)].sort());
  for (const [name, members] of Object.entries(NAMESPACES))
    assert.equal(Object.keys(Reflect.get(hclq, name)).sort(), names(members));
});

test("the browser's entry has the same", () => {
  assert.equal(Object.keys(browser).sort(), Object.keys(hclq).sort());
  assert.equal(Object.keys(browser.transforms).sort(), names(NAMESPACES.transforms));
});

test("the built declarations compile alone and with a program that uses them, and export these types", () => {
  const entry = join(PROJECT, "dist/types/index.d.ts");
  const program = ts.createProgram([entry, join(PROJECT, "test/engine/api/typed.ts")], {
    strict: true,
    types: [],
    lib: ["lib.es2023.d.ts"],
    skipDefaultLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
  });
  const problems = ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
  assert.equal(problems, []);
  const borrowed = program.getSourceFiles().filter((file) => program.isSourceFileFromExternalLibrary(file));
  assert.equal(
    borrowed.map(({ fileName }) => fileName),
    [],
  );
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  assert.equal(
    exported
      .map(({ name }) => name)
      .filter((name) => !(name in hclq))
      .sort(),
    names(TYPES),
  );
});

test.run();
