"listener" "tcp" {
  "address" = "127.0.0.1:8200", mode = 0640
}
