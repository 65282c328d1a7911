import { thisProcess } from "./machine.js";
import { main } from "./main.js";

main(process.argv.slice(2), thisProcess()).then((status) => process.exit(status));
