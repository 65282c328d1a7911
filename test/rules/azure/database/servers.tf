variable "server" {
  type = object({ public = bool, ssl = bool, tls = string, audited = bool })
}

resource "azurerm_mssql_server" "plain" { # hclq:expect azure-database-public-network,azure-database-no-audit hclq:expect-none azure-database-old-tls
  name = "shop-plain"
}

resource "azurerm_mssql_server" "orders" { # hclq:expect-none azure-database-public-network,azure-database-no-audit,azure-database-old-tls
  name                          = "shop-orders"
  minimum_tls_version           = "1.2"
  public_network_access_enabled = false
}

module "orders_audit" {
  source    = "./audit"
  server_id = azurerm_mssql_server.orders.id
}

resource "azurerm_mssql_server" "reports" { # hclq:expect azure-database-old-tls,azure-database-no-audit
  name                          = "shop-reports"
  minimum_tls_version           = "1.0"
  public_network_access_enabled = false
}

resource "azurerm_mssql_server_extended_auditing_policy" "reports" {
  server_id = azurerm_mssql_server.reports.id
  enabled   = false
}

resource "azurerm_sql_server" "stock" { # hclq:expect-none azure-database-no-audit
  name = "shop-stock"

  extended_auditing_policy {
    retention_in_days = 90
  }
}

resource "azurerm_mssql_server" "tenant" { # hclq:expect-undecided azure-database-public-network,azure-database-no-audit,azure-database-old-tls
  name                          = "shop-tenant"
  minimum_tls_version           = var.server.tls
  public_network_access_enabled = var.server.public
}

resource "azurerm_mssql_server_extended_auditing_policy" "tenant" {
  count     = var.server.audited ? 1 : 0
  server_id = azurerm_mssql_server.tenant.id
}

resource "azurerm_postgresql_server" "forum" { # hclq:expect azure-database-no-tls,azure-database-old-tls,azure-database-public-network
  name                             = "shop-forum"
  ssl_enforcement_enabled          = false
  ssl_minimal_tls_version_enforced = "TLSEnforcementDisabled"
}

resource "azurerm_mysql_server" "blog" { # hclq:expect-none azure-database-no-tls,azure-database-old-tls
  name                             = "shop-blog"
  public_network_access_enabled    = false
  ssl_enforcement_enabled          = true
  ssl_minimal_tls_version_enforced = "TLS1_2"
}

resource "azurerm_mariadb_server" "wiki" { # hclq:expect azure-database-no-tls
  name                          = "shop-wiki"
  public_network_access_enabled = false
  ssl_enforcement               = "Disabled"
}

resource "azurerm_mysql_server" "tenant" { # hclq:expect-undecided azure-database-no-tls
  name                          = "shop-tenant"
  public_network_access_enabled = false
  ssl_enforcement_enabled       = var.server.ssl
}

resource "azurerm_postgresql_flexible_server_configuration" "search" { # hclq:expect azure-database-no-tls
  for_each = { require_secure_transport = "OFF", log_checkpoints = "off" }
  name     = each.key
  value    = each.value
}

resource "azurerm_mariadb_server" "unset" { # hclq:expect azure-database-no-tls
  name                          = "shop-unset"
  public_network_access_enabled = false
}
