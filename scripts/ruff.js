// Runs ruff's WebAssembly build where ruff itself is not installed, with the settings of ruff.toml. FIX=1 formats the files.
const { readFileSync, writeFileSync } = require("node:fs");
const { Workspace, PositionEncoding } = require("@astral-sh/ruff-wasm-nodejs");

const toml = readFileSync("ruff.toml", "utf8");
const setting = (key) => JSON.parse(toml.match(new RegExp(`^${key} = (.*)$`, "m"))[1]);
const shared = { "line-length": setting("line-length"), "target-version": setting("target-version") };

for (const file of process.argv.slice(2)) {
  const source = readFileSync(file, "utf8");
  const ignore = [...setting("ignore"), ...(file.includes("/tests/") ? setting('"python/tests/\\*"') : [])];
  const lint = { select: setting("select"), ignore, isort: { "known-first-party": setting("known-first-party") } };
  const ruff = new Workspace({ ...shared, lint }, PositionEncoding.Utf16);
  if (process.env.FIX) writeFileSync(file, ruff.format(source));
  const problems = ruff.check(source).map((found) => `${file}:${found.start_location.row}: ${found.code} ${found.message}`);
  if (ruff.format(source) !== source) problems.push(`${file}: not formatted as ruff formats it`);
  console.log(problems.join("\n") || `${file}: ruff found nothing`);
  if (problems.length) process.exitCode = 1;
}
