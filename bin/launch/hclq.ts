import { load, PLAYGROUND, WORKER } from "./load.js";

const { main, thisProcess } = load().command;
main(process.argv.slice(2), { ...thisProcess(), workerScript: WORKER, playgroundPage: PLAYGROUND }).then((status) =>
  process.exit(status),
);
