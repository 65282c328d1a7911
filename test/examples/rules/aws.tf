variable "unknown" {}

# fails: aws-open-admin-port
resource "aws_security_group" "range" {
  ingress {
    from_port   = 20
    to_port     = 25
    protocol    = "tcp"
    cidr_blocks = ["0.0.0.0/0"]
  }
}

# fails: aws-open-admin-port
resource "aws_security_group" "rdp" {
  ingress {
    from_port        = 3389
    to_port          = 3389
    protocol         = "tcp"
    ipv6_cidr_blocks = ["::/0"]
  }
}

# fails: aws-open-admin-port
resource "aws_security_group" "everything" {
  ingress {
    from_port   = 0
    to_port     = 0
    protocol    = "-1"
    cidr_blocks = ["0.0.0.0/0"]
  }
}

# fails: aws-open-admin-port
resource "aws_security_group" "as_attribute" {
  ingress = [{ from_port = 22, to_port = 22, protocol = "tcp", cidr_blocks = ["0.0.0.0/0"] }]
}

# passes: aws-open-admin-port
resource "aws_security_group" "https" {
  ingress {
    from_port   = 443
    to_port     = 443
    protocol    = "tcp"
    cidr_blocks = ["0.0.0.0/0"]
  }
}

# passes: aws-open-admin-port
resource "aws_security_group" "office" {
  ingress {
    from_port   = 22
    to_port     = 22
    protocol    = "tcp"
    cidr_blocks = ["10.0.0.0/8"]
  }
}

# passes: aws-open-admin-port
resource "aws_security_group" "icmp" {
  ingress {
    from_port   = 0
    to_port     = 255
    protocol    = "icmp"
    cidr_blocks = ["0.0.0.0/0"]
  }
}

# undecided: aws-open-admin-port
resource "aws_security_group" "partner" {
  ingress {
    from_port   = 22
    to_port     = 22
    protocol    = "tcp"
    cidr_blocks = [var.unknown]
  }
}

# fails: aws-open-admin-port-rule
resource "aws_security_group_rule" "ssh" {
  type        = "ingress"
  from_port   = 22
  to_port     = 22
  protocol    = "tcp"
  cidr_blocks = ["0.0.0.0/0"]
}

# fails: aws-open-admin-port-rule
resource "aws_vpc_security_group_ingress_rule" "everything" {
  ip_protocol = "-1"
  cidr_ipv6   = "::/0"
}

# passes: aws-open-admin-port-rule
resource "aws_security_group_rule" "out" {
  type        = "egress"
  from_port   = 0
  to_port     = 0
  protocol    = "-1"
  cidr_blocks = ["0.0.0.0/0"]
}

# undecided: aws-open-admin-port-rule
resource "aws_vpc_security_group_ingress_rule" "port" {
  ip_protocol = "tcp"
  from_port   = var.unknown
  to_port     = var.unknown
  cidr_ipv4   = "0.0.0.0/0"
}

# fails: aws-public-bucket
resource "aws_s3_bucket_acl" "public" {
  acl = "public-read"
}

# passes: aws-public-bucket
resource "aws_s3_bucket_acl" "private" {
  acl = "private"
}

# undecided: aws-public-bucket
resource "aws_s3_bucket_acl" "chosen" {
  acl = var.unknown
}

# fails: aws-unversioned-bucket
resource "aws_s3_bucket" "bare" {}

# passes: aws-unversioned-bucket
resource "aws_s3_bucket" "inline" {
  versioning {
    enabled = true
  }
}

# fails: aws-unversioned-bucket
resource "aws_s3_bucket" "suspended" {}

# passes: aws-unversioned-bucket
resource "aws_s3_bucket_versioning" "suspended" {
  bucket = aws_s3_bucket.suspended.id
  versioning_configuration {
    status = "Suspended"
  }
}

# passes: aws-unversioned-bucket
resource "aws_s3_bucket" "enabled" {}

# passes: aws-unversioned-bucket
resource "aws_s3_bucket_versioning" "enabled" {
  bucket = aws_s3_bucket.enabled.id
  versioning_configuration {
    status = "Enabled"
  }
}

# undecided: aws-unversioned-bucket
resource "aws_s3_bucket" "chosen" {}

# passes: aws-unversioned-bucket
resource "aws_s3_bucket_versioning" "chosen" {
  bucket = aws_s3_bucket.chosen.id
  versioning_configuration {
    status = var.unknown
  }
}

# fails: aws-unencrypted-storage
resource "aws_ebs_volume" "plain" {
  size = 8
}

# fails: aws-unencrypted-storage
resource "aws_db_instance" "plain" {
  storage_encrypted   = false
  snapshot_identifier = null
}

# passes: aws-unencrypted-storage
resource "aws_efs_file_system" "encrypted" {
  encrypted = true
}

# passes: aws-unencrypted-storage
resource "aws_db_instance" "replica" {
  replicate_source_db = "orders"
}

# undecided: aws-unencrypted-storage
resource "aws_rds_cluster" "chosen" {
  storage_encrypted = var.unknown
}

# fails: aws-public-database
resource "aws_db_instance" "public" {
  publicly_accessible = true
}

# passes: aws-public-database
resource "aws_db_instance" "private" {
  publicly_accessible = false
}

# undecided: aws-public-database
resource "aws_db_instance" "chosen" {
  publicly_accessible = var.unknown
}

# fails: aws-wildcard-policy
resource "aws_iam_policy" "list" {
  policy = jsonencode({ Statement = [{ Effect = "Allow", Action = ["s3:Get*", "*"] }] })
}

# fails: aws-wildcard-policy
resource "aws_iam_role_policy" "single" {
  policy = jsonencode({ Statement = { Effect = "Allow", Action = "*:*" } })
}

# passes: aws-wildcard-policy
resource "aws_iam_policy" "deny" {
  policy = jsonencode({ Statement = [{ Effect = "Deny", Action = "*" }, { Effect = "Allow", Action = "s3:Get*" }] })
}

# passes: aws-wildcard-policy
resource "aws_iam_policy" "document" {
  policy = data.aws_iam_policy_document.admin.json
}

# undecided: aws-wildcard-policy
resource "aws_iam_policy" "given" {
  policy = var.unknown
}

# fails: aws-wildcard-policy-document
data "aws_iam_policy_document" "admin" {
  statement {
    actions = ["*"]
  }
}

# passes: aws-wildcard-policy-document
data "aws_iam_policy_document" "deny" {
  statement {
    effect  = "Deny"
    actions = ["*"]
  }
}

# undecided: aws-wildcard-policy-document
data "aws_iam_policy_document" "given" {
  statement {
    actions = var.unknown
  }
}

# fails: aws-missing-tags
resource "aws_vpc" "bare" {}

# fails: aws-missing-tags
resource "aws_vpc" "empty" {
  tags = {}
}

# passes: aws-missing-tags
resource "aws_vpc" "owned" {
  tags = { Owner = var.unknown }
}

# undecided: aws-missing-tags
resource "aws_vpc" "given" {
  tags = var.unknown
}
