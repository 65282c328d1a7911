// The thread that runs hclq, so that a slow query never holds up typing.

import { run } from "./run.js";
import type { State } from "./state.js";

addEventListener("message", ({ data }: MessageEvent<State>) => postMessage(run(data)));
