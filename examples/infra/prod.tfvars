region     = "eu-central-1"
stage      = "prod"
admin_cidr = "0.0.0.0/0"
