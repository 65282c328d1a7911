import { table } from "../../table.js";

const files = {
  "main.tf": `variable "open" {}; resource "b" "a" {}; resource "b" "z" {}; resource "left" "out" {}
    module "m" { source = "./m"; sure = [b.a.id, left.out.id]; maybe = var.open ? b.z.id : null }`,
  "m/main.tf": 'variable "sure" {}; variable "maybe" {}; resource "u" "u" { ids = [var.sure, var.maybe] }',
};

const hostile = String.raw`resource "b" "k" { for_each = toset(["\"]; <b>&amp; \\N _x_ #1;", "style a:#b;"]) }
`;

const lines = (...all) => `${all.join("\n")}\n`;

table("diagrams", {
  "mermaid has a box for each module, and a dotted arrow to an undecided target": {
    files,
    run: "-E -o mermaid resource:(b,u) .",
    out: lines(
      "flowchart LR",
      '  subgraph m1["."]',
      '    n1["b.a"]',
      '    n2["b.z"]',
      '    subgraph m2["module.m"]',
      '      n3["module.m.u.u"]',
      "    end",
      "  end",
      "  n3 --> n1",
      "  n3 -.-> n2",
    ),
  },
  "dot draws the same": {
    files,
    run: "-E -o dot resource:(b,u) .",
    out: lines(
      "digraph {",
      "  rankdir = LR",
      "  node [shape = box]",
      '  subgraph cluster_m1 { label = "."',
      '    n1 [label = "b.a"]',
      '    n2 [label = "b.z"]',
      '    subgraph cluster_m2 { label = "module.m"',
      '      n3 [label = "module.m.u.u"]',
      "    }",
      "  }",
      "  n3 -> n1",
      "  n3 -> n2 [style = dashed]",
      "}",
    ),
  },
  "what is no block is not drawn": { files, run: "-E -o mermaid resource/ids .", out: "flowchart LR\n" },
  "names stay text in mermaid": {
    files: hostile,
    run: "-E -o mermaid resource .",
    out: lines(
      "flowchart LR",
      '  subgraph m1["."]',
      '    n1["b.k[#quot;#92;#quot;]#59;#32;#60;b#62;#38;amp#59;#32;#92;#92;N#32;#95;x#95;#32;#35;1#59;#quot;]"]',
      '    n2["b.k[#quot;style#32;a#58;#35;b#59;#quot;]"]',
      "  end",
    ),
  },
  "names stay text in dot": {
    files: hostile,
    run: "-E -o dot resource[0] .",
    out: lines(
      "digraph {",
      "  rankdir = LR",
      "  node [shape = box]",
      '  subgraph cluster_m1 { label = "."',
      String.raw`    n1 [label = "b.k[\"\\\"]; <b>&amp;amp; \\\\N _x_ #1;\"]"]`,
      "  }",
      "}",
    ),
  },
  "arrows need resolution": { files, run: "-o dot resource .", err: "Pass -e", status: 2 },
});
