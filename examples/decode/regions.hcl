variable "base" {
  default = 8000
}

dynamic "service" {
  for_each = ["eu", "us"]
  labels   = [service.value]

  content {
    port = var.base + service.key
  }
}
