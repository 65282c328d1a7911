// The blocks of a Nomad job.

import { once } from "../../../src/base/lazy.js";
import type { BlockSchema, BodySchema } from "../../../src/syntax/schema.js";
import { blockSchema, bodySchema, DYNAMIC_BLOCK } from "../../../src/syntax/schema.js";
import { OTHER_FILE } from "../plain.js";
import { nomadFunctions } from "./functions.js";

type Blocks = Readonly<Record<string, BlockSchema>>;

/** Inside a job, any block may be generated. */
const block = (labels: number, blocks: Blocks = {}): BlockSchema =>
  blockSchema(labels, { blocks: { ...blocks, dynamic: DYNAMIC_BLOCK } });

/** Blocks that have no labels, and no blocks inside. */
const flat = (...types: string[]): Blocks => Object.fromEntries(types.map((type) => [type, block(0)]));

/** A body whose content is up to a driver or another plugin. */
const config = (): BlockSchema => blockSchema(0, { blocks: { dynamic: DYNAMIC_BLOCK }, open: true });

const network = (): BlockSchema => block(0, { port: block(1), ...flat("dns", "cni") });

const resources = (): BlockSchema =>
  block(0, { network: network(), device: block(1, flat("constraint", "affinity")), ...flat("numa") });

function connect(): BlockSchema {
  const proxy = block(0, {
    upstreams: block(0, { config: config(), ...flat("mesh_gateway") }),
    expose: block(0, flat("path")),
    config: config(),
    ...flat("transparent_proxy"),
  });
  const tls = block(0, flat("sds"));
  const listener = block(0, { service: block(0, { tls, ...flat("request_headers", "response_headers") }) });
  return block(0, {
    sidecar_service: block(0, { proxy, ...flat("meta") }),
    sidecar_task: block(0, {
      config: config(),
      resources: resources(),
      ...flat("env", "meta", "logs", "volume_mount", "identity"),
    }),
    gateway: block(0, {
      proxy: block(0, { envoy_gateway_bind_addresses: block(1), config: config() }),
      ingress: block(0, { tls, listener }),
      terminating: block(0, flat("service")),
      ...flat("mesh"),
    }),
  });
}

function job(): BlockSchema {
  const service = block(0, {
    check: block(0, flat("check_restart", "header")),
    connect: connect(),
    ...flat("check_restart", "meta", "canary_meta", "tagged_addresses", "identity", "weights"),
  });
  const anyLevel = {
    secret: block(1, { config: config(), ...flat("env") }),
    ...flat("constraint", "affinity", "meta", "vault"),
  };
  const task = block(1, {
    ...anyLevel,
    config: config(),
    service,
    resources: resources(),
    template: block(0, flat("change_script", "wait")),
    artifact: block(0, flat("options", "headers")),
    scaling: block(1, { policy: config() }),
    action: block(1),
    schedule: block(0, flat("cron")),
    ...flat(
      "env",
      "lifecycle",
      "restart",
      "logs",
      "consul",
      "identity",
      "dispatch_payload",
      "volume_mount",
      "csi_plugin",
    ),
  });
  const jobOrGroup = { task, spread: block(0, { target: block(1) }), ...flat("update", "migrate", "reschedule") };
  const group = block(1, {
    ...anyLevel,
    ...jobOrGroup,
    service,
    network: network(),
    volume: block(1, flat("mount_options")),
    scaling: block(0, { policy: config() }),
    ...flat("restart", "disconnect", "ephemeral_disk", "consul"),
  });
  return block(1, {
    ...anyLevel,
    ...jobOrGroup,
    group,
    multiregion: block(0, { region: block(1, flat("meta")), ...flat("strategy") }),
    ui: block(0, flat("link")),
    ...flat("periodic", "parameterized"),
  });
}

export const nomadSchema = once((): BodySchema => {
  const { blocks } = bodySchema({
    blocks: {
      variable: blockSchema(1, {
        blocks: { validation: blockSchema(0) },
        literal: ["default", "description"],
        expression: ["type"],
      }),
      variables: blockSchema(0, { strings: "literal" }),
      locals: blockSchema(0),
      job: job(),
    },
  });
  return { ...OTHER_FILE, blocks, functions: nomadFunctions };
});
