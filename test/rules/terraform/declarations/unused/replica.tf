resource "aws_instance" "replica" {
  count    = 0
  provider = aws.replica
  ami      = data.aws_ami.base.id
  tags     = { Name = local.name }
}
