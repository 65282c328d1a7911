import { refuse } from "../call.js";

export const run = (): never => refuse("Not available", "This build has no append command.");
