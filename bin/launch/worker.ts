import { load } from "./load.js";

load().command.work();
