// Generates a Terraform module with typed variables, for_each, a dynamic block and a lifecycle.
import assert from "node:assert/strict";
import { build } from "hclq";

const { block, call, comment, dependsOn, file, heredoc, identifier, lifecycle, raw, ref, template, type } = build;

const stage = block(["variable", "stage"], { type: type("string"), default: "dev" });
const services = block(["variable", "services"], {
  type: type("map(object({ ports = optional(set(number), [443]) }))"),
  description: heredoc("The services, by name.\nEach gets a security group."),
});
const network = block(["resource", "aws_vpc", identifier("main network")], { cidr_block: "10.0.0.0/16" });
const group = block(
  ["resource", "aws_security_group", "service"],
  { for_each: ref(services), name: template`${ref("each.key")}-${ref(stage)}`, vpc_id: ref(network, "id") },
  dependsOn(network),
  block(
    ["dynamic", "ingress"],
    { for_each: ref("each.value.ports") },
    block("content", { from_port: ref("ingress.value"), to_port: ref("ingress.value"), protocol: "tcp" }),
  ),
  lifecycle({ createBeforeDestroy: true, ignoreChanges: ["tags"] }),
);
const ids = block(["output", "ids"], { value: call("sort", raw("[for g in aws_security_group.service : g.id]")) });

const { text, diagnostics } = file(comment("Generated. Do not edit."), stage, services, network, group, ids).render();

assert.deepEqual(diagnostics, []);
assert.equal(
  text,
  `# Generated. Do not edit.
variable "stage" {
  type    = string
  default = "dev"
}

variable "services" {
  type        = map(object({ ports = optional(set(number), [443]) }))
  description = <<-EOT
    The services, by name.
    Each gets a security group.
  EOT
}

resource "aws_vpc" "main_network" {
  cidr_block = "10.0.0.0/16"
}

resource "aws_security_group" "service" {
  for_each   = var.services
  name       = "\${each.key}-\${var.stage}"
  vpc_id     = aws_vpc.main_network.id
  depends_on = [aws_vpc.main_network]

  dynamic "ingress" {
    for_each = each.value.ports

    content {
      from_port = ingress.value
      to_port   = ingress.value
      protocol  = "tcp"
    }
  }

  lifecycle {
    create_before_destroy = true
    ignore_changes        = [tags]
  }
}

output "ids" {
  value = sort([for g in aws_security_group.service : g.id])
}
`,
);
