// `aws_region` and `aws_partition`, which follow from the name of a region.
import { Unknown, type Value } from "../../../../src/values/value.js";
import { type ComputedAttributes, ownSetting, providerSetting, type Resource, unknownText } from "./resource.js";

interface Partition {
  readonly id: string;
  /** What the names of its regions have before their last two parts, as `us-gov` in `us-gov-west-1`. */
  readonly areas: readonly string[];
  readonly dnsSuffix: string;
}

const PARTITIONS: readonly Partition[] = [
  { id: "aws", areas: ["af", "ap", "ca", "eu", "il", "me", "mx", "sa", "us"], dnsSuffix: "amazonaws.com" },
  { id: "aws-cn", areas: ["cn"], dnsSuffix: "amazonaws.com.cn" },
  { id: "aws-us-gov", areas: ["us-gov"], dnsSuffix: "amazonaws.com" },
  { id: "aws-eusc", areas: ["eusc-de"], dnsSuffix: "amazonaws.eu" },
  { id: "aws-iso", areas: ["us-iso"], dnsSuffix: "c2s.ic.gov" },
  { id: "aws-iso-b", areas: ["us-isob"], dnsSuffix: "sc2s.sgov.gov" },
  { id: "aws-iso-e", areas: ["eu-isoe"], dnsSuffix: "cloud.adc-e.uk" },
  { id: "aws-iso-f", areas: ["us-isof"], dnsSuffix: "csp.hci.ic.gov" },
];

/** What follows from the partition of a region. */
function inPartition(region: string | Unknown, resource: Resource, answer: (partition: Partition) => string): Value {
  if (region instanceof Unknown) return unknownText(region);
  const area = /^(.+)-[a-z]+-\d+$/.exec(region)?.[1] ?? "";
  const partition = PARTITIONS.find(({ areas }) => areas.includes(area));
  return partition ? answer(partition) : unknownText(resource.unknown);
}

const providerRegion = (resource: Resource): string | Unknown =>
  providerSetting(resource, "region") ?? resource.unknown;

/** The region that an `aws_region` is about: the one that it names in any of three ways, or else its provider's. */
function askedRegion(resource: Resource): string | Unknown {
  const named = ownSetting(resource, "region") ?? ownSetting(resource, "name");
  if (named !== undefined) return named;
  const endpoint = ownSetting(resource, "endpoint");
  if (typeof endpoint === "string") return /^ec2\.([^.]+)\./.exec(endpoint)?.[1] ?? resource.unknown;
  return endpoint ?? providerRegion(resource);
}

function regionName(resource: Resource): Value {
  const region = askedRegion(resource);
  return region instanceof Unknown ? unknownText(region) : region;
}

export const AWS_REGION: ComputedAttributes = {
  id: regionName,
  name: regionName,
  region: regionName,
  endpoint(resource) {
    const region = askedRegion(resource);
    return inPartition(region, resource, ({ dnsSuffix }) => `ec2.${region}.${dnsSuffix}`);
  },
};

const ofPartition =
  (answer: (partition: Partition) => string) =>
  (resource: Resource): Value =>
    inPartition(providerRegion(resource), resource, answer);

export const AWS_PARTITION: ComputedAttributes = {
  id: ofPartition(({ id }) => id),
  partition: ofPartition(({ id }) => id),
  dns_suffix: ofPartition(({ dnsSuffix }) => dnsSuffix),
  reverse_dns_prefix: ofPartition(({ dnsSuffix }) => dnsSuffix.split(".").reverse().join(".")),
};
