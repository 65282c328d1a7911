variables {
  domain = "example.com"
}

function "host" {
  params = [name, domain]
  result = "${lower(name)}.${domain}"
}

object {
  attr "mode" {
    type     = string
    required = true
  }

  default "workers" {
    attr {
      name = "workers"
      type = number
    }
    literal {
      value = 1
    }
  }

  block_map "service" {
    labels = ["name"]

    object {
      attr "port" {
        type = number
      }
      attr "host" {
        type = string
      }
    }
  }
}
