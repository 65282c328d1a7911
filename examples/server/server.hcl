mode    = "async"
timeout = "30s"

service "http" "shop" {
  port  = 8080
  hosts = ["shop.${env.DOMAIN}"]
}
