output "file" "audit" {
  when = event.level == "error"
  path = "/var/log/${name}.log"
}

output "webhook" "chat" {
  url = "https://chat.example.com/hooks/${name}"

  retry {
    attempts = 3
  }
}
