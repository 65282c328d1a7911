import { load, WORKER } from "./load.js";

const { main, thisProcess } = load().command;
main(process.argv.slice(2), { ...thisProcess(), workerScript: WORKER }).then((status) => process.exit(status));
