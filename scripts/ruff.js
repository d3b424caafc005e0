// Runs ruff's WebAssembly build where ruff itself is not installed, with the settings of benchmarks/ruff.toml.
const { readFileSync } = require("node:fs");
const { Workspace, PositionEncoding } = require("@astral-sh/ruff-wasm-nodejs");

const toml = readFileSync("benchmarks/ruff.toml", "utf8");
const setting = (key) => JSON.parse(toml.match(new RegExp(`^${key} = (.*)$`, "m"))[1]);
const ruff = new Workspace({ "line-length": setting("line-length"), lint: { select: setting("select") } }, PositionEncoding.Utf16);

for (const file of process.argv.slice(2)) {
  const source = readFileSync(file, "utf8");
  const problems = ruff.check(source).map((found) => `${file}:${found.start_location.row}: ${found.code} ${found.message}`);
  if (ruff.format(source) !== source) problems.push(`${file}: not formatted as ruff formats it`);
  console.log(problems.join("\n") || `${file}: ruff found nothing`);
  if (problems.length) process.exitCode = 1;
}
