// How the cost of joins grows with the number of instances.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/** Buckets, and a versioning resource for all but the first. Each of those also waits for all buckets. */
const moduleText = (instances) => `
locals {
  names = flatten([for group in range(${instances / 200}) : [for number in range(100) : "site-\${group}-\${number}"]])
}

resource "aws_s3_bucket" "site" {
  for_each = toset(local.names)
  bucket   = each.key
}

resource "aws_s3_bucket_versioning" "site" {
  for_each   = { for name, bucket in aws_s3_bucket.site : name => bucket if name != "site-0-0" }
  bucket     = each.value.id
  depends_on = [aws_s3_bucket.site]
}
`;

function onInstances(instances, query) {
  return ({ hclq, input }) => {
    const path = input(`joins-${instances}/main.tf`, (path) => {
      mkdirSync(dirname(path));
      writeFileSync(path, moduleText(instances));
    });
    return hclq("-E", "-r", query, dirname(path));
  };
}

const COMPANIONS = "resource:aws_s3_bucket{!companions('aws_s3_bucket_versioning', 'bucket')}/@id";
const USERS = "resource:aws_s3_bucket{!@users}/@id";
const REFERRERS = "resource:aws_s3_bucket{@referrers:aws_s3_bucket_versioning}/@id";

export const commands = {
  "join: companions, 1,000 instances": onInstances(1000, COMPANIONS),
  "join: companions, 10,000 instances": onInstances(10000, COMPANIONS),
  "join: @users, 1,000 instances": onInstances(1000, USERS),
  "join: @users, 10,000 instances": onInstances(10000, USERS),
  "join: @referrers, 1,000 instances": onInstances(1000, REFERRERS),
  "join: @referrers, 10,000 instances": onInstances(10000, REFERRERS),
  "no join: listing, 10,000 instances": onInstances(10000, "resource/@id"),
};

export const ratios = [
  ["join: companions, 10,000 instances", "join: companions, 1,000 instances"],
  ["join: companions, 10,000 instances", "no join: listing, 10,000 instances"],
  ["join: @users, 10,000 instances", "join: @users, 1,000 instances"],
  ["join: @referrers, 10,000 instances", "join: @referrers, 1,000 instances"],
];
