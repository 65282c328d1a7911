import { load } from "./load.js";

load("command").bundle.work();
