// The states to start from, by their titles. The first is shown when the URL holds none.

import type { File, State } from "./state.js";

const SHOP: readonly File[] = [
  {
    path: "main.tf",
    text: `variable "stage" {
  type = string
}

variable "public" {
  type    = bool
  default = false
}

module "orders" {
  source = "./modules/database"
  name   = "orders-\${var.stage}"
  class  = var.stage == "prod" ? "db.r6g.large" : "db.t4g.small"
  public = var.public
}
`,
  },
  {
    path: "modules/database/main.tf",
    text: `variable "name" {
  type = string
}

variable "class" {
  type = string
}

variable "public" {
  type = bool
}

resource "aws_db_instance" "this" {
  identifier          = var.name
  engine              = "postgres"
  instance_class      = var.class
  publicly_accessible = var.public
}
`,
  },
  { path: "env/dev.tfvars", text: 'stage = "dev"\n' },
  { path: "env/prod.tfvars", text: 'stage  = "prod"\npublic = true\n' },
];

const FIREWALL: readonly File[] = [
  {
    path: "main.tf",
    text: `variable "office_range" {
  type = string
}

locals {
  web_ports = [80, 443]
}

resource "aws_security_group" "web" {
  dynamic "ingress" {
    for_each = local.web_ports
    content {
      from_port   = ingress.value
      to_port     = ingress.value
      cidr_blocks = ["0.0.0.0/0"]
    }
  }

  # Nothing sets the variable, so hclq cannot rule this one out.
  ingress {
    from_port   = 22
    to_port     = 22
    cidr_blocks = [var.office_range]
  }
}
`,
  },
];

const NETWORK: readonly File[] = [
  {
    path: "main.tf",
    text: `variable "zones" {
  default = ["a"]
}

resource "aws_subnet" "private" {
  for_each          = toset(var.zones)
  availability_zone = "eu-west-1\${each.key}"
  cidr_block        = cidrsubnet("10.0.0.0/16", 4, index(var.zones, each.key))
}
`,
  },
  { path: "terraform.tfvars", text: 'zones = ["a", "b", "c"]\n' },
];

const SETTINGS: readonly File[] = [
  {
    path: "services.hcl",
    text: `service "web" {
  port     = 8080
  replicas = 3
}

service "mail" {
  port     = 25
  replicas = 1
}

service "search" {
  port     = 9200
  replicas = 5
}
`,
  },
];

const BY_DEPLOYMENT = "resource | {@deployment, identifier, instance_class}";

export const EXAMPLES: ReadonlyMap<string, State> = new Map<string, State>([
  [
    "A value in each deployment",
    { files: SHOP, mode: "query", query: BY_DEPLOYMENT, flags: ["deployments"], format: "table" },
  ],
  [
    "Audit with the built-in rules",
    { files: SHOP, mode: "audit", query: BY_DEPLOYMENT, flags: ["deployments"], format: "table" },
  ],
  [
    "Open ports, and what is undecided",
    {
      files: FIREWALL,
      mode: "query",
      query: 'resource/ingress{cidr_blocks = "0.0.0.0/0"}',
      flags: ["effective"],
      format: "hcl",
    },
  ],
  [
    "The instances of for_each",
    {
      files: NETWORK,
      mode: "query",
      query: "resource | {@id, cidr_block}",
      flags: ["effective", "instances"],
      format: "json",
    },
  ],
  [
    "Any other HCL",
    {
      files: SETTINGS,
      mode: "query",
      query: "service{replicas > 1} | sort_by(@name) | {@name, port}",
      flags: [],
      format: "csv",
    },
  ],
]);
