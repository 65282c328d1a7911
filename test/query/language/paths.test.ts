import { test } from "uvu";
import { table } from "./cases.js";
import { MAIN } from "./samples.js";

const files = { "main.tf": MAIN };
const names = (path, ...results) => [`${path} | @name`, results];

table("names and labels", files, [
  names("resource", "web", "batch"),
  names("resource:vm", "web", "batch"),
  names("resource:web", "web"),
  names("resource:vm:batch", "batch"),
  [...names("resource:batch:vm"), { says: "at another position" }],
  names("resource:we*"),
  names("resource:*:we*", "web"),
  names("resource:*:*:*"),
  names("(data,resource):web", "web", "web"),
  names("resource:(batch, web)", "web", "batch"),
  names("resource:'web'", "web"),
  names('resource:"w*"'),
  names("*:80", "80"),
  names("resource/*_id", "subnet_id"),
  names("resource/e*r*d", "encrypted", "encrypted"),
  names("resource/(cpu,c*)", "cpu", "cpu"),
  names("resource{cpu = 4}:web", "web"),
  ["resource/tags/Owner", ["ann", "bob"]],
  ['resource/tags/"k8s.io/role"', ["node"]],
  ['."resource"/cpu', [4, 16]],
  ['"resource"', ["resource"]],
  ["resource/cpu/nothing", []],
  ["listener | .true", [1]],
  ["listener | true", [true]],
]);

table("dotted addresses", files, [
  ["resource.vm.web.tags.Owner", ["ann"]],
  [".resource.vm.*.cpu", [4, 16]],
  ["resource.cpu", [], { says: "resource/cpu" }],
  ["resource:vm.batch.cpu", [16]],
  ["resource:batch.cpu", [16]],
  ["resource.vm/cpu", [4, 16]],
  ["listener.80.true", [1]],
  ["resource.vm.web.ports.80", ["http"]],
  ["resource.vm.web.zones.1", ["b"]],
  ["resource.vm.web.disk.size", [10, 20]],
]);

table("descendants and parents", files, [
  ["**/Owner", ["ann", "bob"]],
  ["**/**/to", [22, 443]],
  ["**/b", [[2]]],
  ["resource:batch/** | @kind", ["block", "attribute", "attribute", "attribute", "block", "attribute"]],
  ["**:batch/cpu", [16]],
  names("resource/disk/..", "web"),
  names("resource/*/..:batch", "batch"),
  names("resource/disk{../cpu = 4}[0]/size", "size"),
  ["resource/../@kind", ["document"]],
  ["..", [], { says: "**" }],
]);

table("brackets", files, [
  names("resource[1]", "batch"),
  names("resource[-2]", "web"),
  names("resource[2]"),
  names("resource{cpu > 4}[0]", "batch"),
  names("resource[0]{cpu > 4}"),
  ["resource/disk[-1]/size", [20]],
  ["resource/tags[0]/Owner", ["ann", "bob"]],
  ["resource/zones[-1]", ["b"]],
  ["resource/zones[2]", []],
  ["resource/zones[1 - 1]", ["a"]],
  ["resource/zones[$at]", ["b"], { args: ["--arg", "at=1"] }],
  ["resource/ports[80]", ["http"]],
  ["resource:web | ports[port]", ["http"]],
  ['resource/tags["Owner"]', ["ann", "bob"]],
  ["resource/zones[*]", ["a", "b"]],
  ["resource/cpu[*]", [4, 16]],
  ["resource/note[*]", []],
  ["resource/disk[*]/size", [10, 20]],
  ["resource/zones | .[0]", ["a"]],
  ["resource/zones | [0]", [[0]]],
  ["resource/rules/to", [22, 443]],
  ["resource/rules{to > 22}", [{ to: 443 }]],
  ["resource/rules{to > 22}[0]/to", [443]],
  ['resource/zones{. != "a"}', ["b"]],
  ['resource/zone*{. = "a"}', [["a", "b"]]],
]);

table("facts", files, [
  ["data | [@type, @labels, @name, @kind]", [["data", ["net", "web"], "web", "block"]]],
  ["resource/disk[0] | [@name, @labels, @value]", [["disk", [], { size: 10 }]]],
  ["resource/zones[1] | [@name, @kind, @line, @column, @source]", [[null, "element", 14, 21, '"b"']]],
  ["resource:web/tags/Owner | [@name, @kind, @line, @column]", [["Owner", "attribute", 16, 17]]],
  ["resource/merged/b[0] | [@line, @column, @address]", [[18, 3, "resource.vm.web.merged.b[0]"]]],
  ["resource/merged/@source", ["merge({ a = 1 }, { b = [2] })"]],
  ["listener/@source", ['listener "80" {\n  true = 1\n}']],
  ["resource/@comment", ["Serves the shop.\nOwned by web.", null]],
  [". | [@kind, @file, @address, @key, @module]", [["document", "main.tf", ".", null, null]]],
  ["resource/disk/size/@address", ["resource.vm.web.disk[0].size", "resource.vm.web.disk[1].size"]],
  ["variable | [type, @value]", [["list(string)", { type: "list(string)" }]]],
  ["data | [@refs, @known]", [[["var.stage", "net.main.id"], false]]],
  ["resource/cpu/@labels", []],
  ["resource/@labels[0]", ["vm", "vm"]],
  ["resource | cpu * 2 | @line", [7, 30]],
  names("*{!@known}", "web"),
  names("*{@comment}", "web"),
  names("*{@refs}", "web"),
]);

const JSON_FILE = `{"resource": {"vm": {"web": {
  "disk": {"size": 1}, "disk": {"size": 2},
  "net": {"dynamic": {"rule": {"for_each": "\${var.x}", "content": {"port": 80}}}}
}}}}`;

table("JSON", { "main.tf.json": JSON_FILE, "other.hcl.json": '{"service": {"http": {"port": 80}}}' }, [
  ["resource:web/disk/size", [1, 2]],
  ["resource/disk[1]/size", [2]],
  ["service:http/port", [80]],
  ["resource/net/rule{port = 80}", [], { undecided: 1 }],
  ["resource/net/rule{port = 22}", []],
]);

const wide = Array.from({ length: 100 }, (_, index) => `k${index} = ${index}`).join("\n");

table("wide bodies", { "wide.hcl": `${wide}\no = {\n${wide}\n}\n` }, [
  ["(k70,k7,k70)", [7, 70]],
  ["o/(k70,k7)", [7, 70]],
  ["o/k9*{. > 97}", [98, 99]],
]);

test.run();
