/** The types and arguments that the current providers lack, and that rules or their tests name on purpose. */
export const OLD_NAMES: readonly string[] = [
  // Removed in version 5 of the AWS provider.
  "aws_redshift_security_group",
  // Removed in version 3 of the Azure provider.
  "azurerm_data_lake_store",
  "azurerm_kubernetes_cluster.private_link_enabled",
  "azurerm_kubernetes_cluster.role_based_access_control",
  "azurerm_mssql_server.extended_auditing_policy",
  "azurerm_postgresql_server.ssl_enforcement",
  "azurerm_storage_account_network_rules.storage_account_name",
  // Removed in version 4 of the Azure provider.
  "azurerm_kubernetes_cluster.api_server_authorized_ip_ranges",
  "azurerm_managed_disk.encryption_settings.enabled",
  "azurerm_mariadb_firewall_rule",
  "azurerm_mariadb_server",
  "azurerm_mysql_firewall_rule",
  "azurerm_mysql_server",
  "azurerm_sql_firewall_rule",
  "azurerm_sql_server",
  "azurerm_storage_account.enable_https_traffic_only",
  // Removed in version 4 of the Google provider.
  "google_container_cluster.master_auth.password",
  "google_container_cluster.master_auth.username",
  "google_container_cluster.node_config.workload_metadata_config.node_metadata",
  "google_container_cluster.node_pool.node_config.workload_metadata_config.node_metadata",
  "google_container_node_pool.node_config.workload_metadata_config.node_metadata",
  "google_storage_bucket.bucket_policy_only",
  // Removed in version 6 of the Google provider.
  "google_sql_database_instance.settings.ip_configuration.require_ssl",
];
