import { load } from "./load.js";

load("effective").bundle.work();
