export { type PickedOverlays, pickOverlays } from "../transforms/argv.js";
