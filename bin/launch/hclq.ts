import { load, PLAYGROUND, WORKER } from "./load.js";
import { isSupervised, needsSupervisor, supervise } from "./supervise.js";

const words = process.argv.slice(2);

function run(errorDescriptor = 2): void {
  const { main, thisProcess } = load().command;
  const machine = { ...thisProcess(errorDescriptor), workerScript: WORKER, playgroundPage: PLAYGROUND };
  main(words, machine).then((status) => process.exit(status));
}

function refuse(): void {
  const { reportFullHeap, thisProcess } = load().command;
  process.exit(reportFullHeap(words, thisProcess()));
}

if (!needsSupervisor()) run();
else if (isSupervised()) run(3);
else supervise(refuse, () => run());
