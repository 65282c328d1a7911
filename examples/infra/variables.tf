variable "region" {
  description = "Where everything runs."
  type        = string
  default     = "eu-west-1"
}

variable "stage" {
  description = "The name of the environment."
  type        = string
  default     = "dev"
}

variable "web_ports" {
  description = "The ports that the web servers listen on."
  type        = list(number)
  default     = [80, 443]
}

variable "admin_cidr" {
  description = "The range that may use SSH."
  type        = string
}

variable "db_password" {
  type      = string
  sensitive = true
  default   = "change-me"
}

variable "legacy_zone" {
  default = "eu-west-1a"
}
