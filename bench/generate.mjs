// Terraform that looks like people's, the same on every run.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const variable = (index) => `variable "setting_${index}" {
  description = "What service ${index} listens on, and who may reach it."
  type = object({
    ports = optional(list(number), [80, 443])
    cidr  = optional(string, "10.${index % 256}.0.0/16")
  })
  default = {}
}
`;

const service = (index) => `# Service ${index}.
resource "aws_security_group" "service_${index}" {
  count = var.setting_${index}.cidr != null ? 1 : 0
  name  = "\${local.prefix}-service-${index}"
  tags  = merge(local.tags, { Index = ${index} })

  dynamic "ingress" {
    for_each = { for port in var.setting_${index}.ports : tostring(port) => port if port > 0 }
    content {
      from_port   = ingress.value
      to_port     = ingress.value
      cidr_blocks = [var.setting_${index}.cidr]
    }
  }
}

output "group_${index}" {
  value = try(aws_security_group.service_${index}[0].id, null)
}
`;

const LOCALS = 'locals {\n  prefix = "shop"\n  tags   = { Owner = "platform" }\n}\n';

const repeat = (count, part) => Array.from({ length: count }, (_, index) => part(index)).join("\n");

/** Three files, with a variable, a resource and an output for each of `size` services. */
export function generateModule(directory, size) {
  mkdirSync(directory, { recursive: true });
  writeFileSync(join(directory, "main.tf"), repeat(size, service));
  writeFileSync(join(directory, "variables.tf"), repeat(size, variable));
  writeFileSync(join(directory, "locals.tf"), LOCALS);
}

/** 900 files in 300 modules, of about 4 MB together. */
export function generateTree(root) {
  for (let index = 0; index < 300; index++) generateModule(join(root, `module-${index}`), 2 + ((index * 7) % 33));
  return root;
}

function generateFile(path, bytes) {
  const part = (index) => `${variable(index)}\n${service(index)}`;
  writeFileSync(path, repeat(Math.ceil(bytes / part(1000).length), part));
  return path;
}

/** The path of a large file. It has a directory to itself, as the files beside it would be a part of its module. */
export function largeFile(input, megabytes) {
  function write(directory) {
    mkdirSync(directory);
    generateFile(join(directory, "main.tf"), megabytes * 1e6);
  }
  return join(input(`${megabytes}-mb`, write), "main.tf");
}
