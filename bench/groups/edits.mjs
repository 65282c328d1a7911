// The memory of editing a large file, and how the cost of renames grows with their number.
import { generateModule, largeFile } from "../generate.mjs";

const twentyMegabytes = ({ input }) => largeFile(input, 20);

function renames({ hclq, input }, count) {
  const module = input(`services-${count}`, (path) => generateModule(path, count));
  return hclq("rename", "--refs", "--moved", "resource", "--compute", 'replace(@name, "service", "app")', module);
}

export const commands = {
  "20 MB file, one edit": (bench) => bench.hclq("set", "resource:service_7/name", "seven", twentyMegabytes(bench)),
  "20 MB file, an edit of each resource": (bench) =>
    bench.hclq("set", "--create", 'resource/tags["Team"]', "shop", twentyMegabytes(bench)),
  "20 MB file, one rename": (bench) =>
    bench.hclq("rename", "--refs", "resource:service_7", "seven", twentyMegabytes(bench)),
  "1,000 renames": (bench) => renames(bench, 1000),
  "100 renames": (bench) => renames(bench, 100),
};

export const ratios = [
  ["20 MB file, one edit", "20 MB file"],
  ["20 MB file, one rename", "20 MB file"],
  ["20 MB file, an edit of each resource", "20 MB file, every resource read"],
  ["1,000 renames", "100 renames"],
];
