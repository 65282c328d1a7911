locals {
  name = "shop-${var.stage}"
  tags = { Owner = "platform", Stage = var.stage }
}

module "vpc" {
  source  = "terraform-aws-modules/vpc/aws"
  version = "5.13.0"

  name = local.name
  cidr = "10.20.0.0/16"
}

module "assets" {
  source = "./modules/bucket"

  name = "${local.name}-assets"
}

# The servers behind the load balancer.
resource "aws_instance" "web" {
  count = var.stage == "prod" ? 3 : 1

  ami           = "ami-0a1b2c3d"
  instance_type = var.stage == "prod" ? "m6i.large" : "t3.micro"
  tags          = merge(local.tags, { Name = "${local.name}-${count.index}" })
}

resource "aws_instance" "bastion" {
  ami           = "ami-0a1b2c3d"
  instance_type = "t3.nano"

  tags = {
    Name = "bastion"
  }
}

resource "aws_db_instance" "orders" {
  engine            = "postgres"
  instance_class    = "db.t4g.small"
  password          = var.db_password
  storage_encrypted = false
}
