import { load, PLAYGROUND, WORKER } from "./load.js";
import { startFor } from "./starts.js";
import { isSupervised, needsSupervisor, supervise } from "./supervise.js";

const words = process.argv.slice(2);

function run(errorDescriptor = 2, start = startFor(words)): void {
  const { main, thisProcess } = load(start).bundle;
  const machine = { ...thisProcess(errorDescriptor), workerScript: WORKER, playgroundPage: PLAYGROUND };
  const running = main(words, machine);
  if (running) running.then((status) => process.exit(status));
  else run(errorDescriptor, "command");
}

function refuse(): void {
  const { reportFullHeap, thisProcess } = load("command").bundle;
  process.exit(reportFullHeap(words, thisProcess()));
}

if (!needsSupervisor()) run();
else if (isSupervised()) run(3);
else supervise(refuse, () => run());
