resource "aws_security_group" "web" {
  name       = "web-${var.stage}"
  depends_on = [aws_vpc.main]

  ingress {
    from_port = 443
    to_port   = 443
  }
}
