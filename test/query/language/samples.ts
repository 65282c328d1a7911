export const MAIN = `variable "size" {
  type = list(string)
}

# Serves the shop.
// Owned by web.
resource "vm" "web" {
  cpu       = 4
  memory    = 16
  port      = "80"
  encrypted = false
  note      = null
  id        = 9007199254740993
  zones     = ["a", "b"]
  ports     = { "80" = "http" }
  tags      = { Owner = "ann", "k8s.io/role" = "node" }
  rules     = [{ to = 22 }, { to = 443 }]
  merged    = merge({ a = 1 }, { b = [2] })
  policy    = jsonencode({ Statement = [{ Effect = "Allow", Action = ["s3:Get*", "*"] }, { Effect = "Deny" }] })

  disk {
    size = 10
  }
  disk {
    size = 20
    fast = true
  }
}

resource "vm" "batch" {
  cpu       = 16
  encrypted = true
  subnet_id = "s-1"

  tags {
    Owner = "bob"
  }
}

data "net" "web" {
  name = "\${var.stage}-\${net.main.id}-\${var.stage}"
}

listener "80" {
  true = 1
}
`;

export const OPEN = `variable "size" {}

variable "zones" {
  type = list(string)
}

resource "vm" "known" {
  size = "small"
  tags = { Owner = "ann" }

  rule {
    port = 22
  }
}

resource "vm" "open" {
  size  = var.size
  cpu   = 2
  tags  = var.size
  zones = var.zones

  dynamic "rule" {
    for_each = var.zones
    content {
      port = 80
      zone = rule.value
    }
  }
}
`;
