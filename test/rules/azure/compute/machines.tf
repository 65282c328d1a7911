variable "ssh_key" {
  type = string
}

variable "cloud_init" {
  type = string
}

resource "azurerm_linux_virtual_machine" "web" { # hclq:expect-none azure-vm-password-login,azure-vm-secret-in-custom-data
  name = "web"

  custom_data = base64encode(<<-EOT
    #!/bin/sh
    export ORDERS_PASSWORD="$(az keyvault secret show --vault-name shop --name orders --query value)"
  EOT
  )
}

resource "azurerm_linux_virtual_machine" "jump" { # hclq:expect azure-vm-password-login,azure-vm-secret-in-custom-data
  name                            = "jump"
  disable_password_authentication = false
  custom_data                     = base64encode("#!/bin/sh\nexport ORDERS_PASSWORD=k7Rw2-plum-Vx9\n")
}

resource "azurerm_linux_virtual_machine_scale_set" "tenant" { # hclq:expect-undecided azure-vm-password-login,azure-vm-secret-in-custom-data
  name                            = "tenant"
  disable_password_authentication = var.ssh_key != ""
  custom_data                     = var.cloud_init
}

# Base64 of a text that is partly unknown is wholly unknown.
resource "azurerm_windows_virtual_machine" "reports" { # hclq:expect-undecided azure-vm-secret-in-custom-data
  name      = "reports"
  user_data = base64encode("$host = '${azurerm_linux_virtual_machine.web.private_ip_address}'\n$password = 'k7Rw2-plum-Vx9'\n")
}

resource "azurerm_virtual_machine" "build" { # hclq:expect azure-vm-secret-in-custom-data
  name = "build"

  os_profile {
    custom_data = <<-EOT
      #!/bin/sh
      REGISTRY_TOKEN="q8Zt-heron-41Lm"
    EOT
  }

  os_profile_linux_config { # hclq:expect azure-vm-password-login
    disable_password_authentication = false
  }
}

resource "azurerm_virtual_machine" "cache" { # hclq:expect-none azure-vm-secret-in-custom-data
  name = "cache"

  os_profile {
    custom_data = "#!/bin/sh\nexport REGION=westeurope\n"
  }

  os_profile_linux_config { # hclq:expect-none azure-vm-password-login
    disable_password_authentication = true
  }
}

resource "azurerm_virtual_machine_scale_set" "workers" {
  name = "workers"

  os_profile_linux_config {} # hclq:expect azure-vm-password-login
}

resource "azurerm_orchestrated_virtual_machine_scale_set" "batch" {
  name = "batch"

  os_profile {
    linux_configuration { # hclq:expect azure-vm-password-login
      disable_password_authentication = false
    }
  }
}
