import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { generateCustomFunctionsMetadata } from "custom-functions-metadata";
import { build } from "esbuild";
import { DECLARATION_GROUPS, helpPath } from "./declarations.js";
import { fromRoot } from "./paths.js";

const EXAMPLE = /@customfunction (\S+)(?:(?!\*\/).)*?@example ([^\r\n]+)/gs;

/** Every `SETTINGS_BY_FUNCTION` under src/formulas, joined. They are TypeScript, so esbuild compiles them first. */
async function loadSettings() {
  const entryPoints = readdirSync(fromRoot("src/formulas"))
    .map((area) => fromRoot("src/formulas", area, "settings.ts"))
    .filter((file) => existsSync(file));
  const options = { bundle: true, format: "cjs", platform: "node", write: false, outdir: "." };
  const settings = {};
  for (const { text } of (await build({ entryPoints, ...options })).outputFiles) {
    const module = { exports: {} };
    new Function("module", "require", text)(module, createRequire(import.meta.url));
    Object.assign(settings, module.exports.SETTINGS_BY_FUNCTION);
  }
  return settings;
}

async function entriesOfGroup({ title, file }, settings) {
  const { metadataJson, errors } = await generateCustomFunctionsMetadata(file);
  if (errors.length > 0) throw new Error(`${file}: ${errors.join(" ")}`);
  const examples = new Map([...readFileSync(file, "utf8").matchAll(EXAMPLE)].map(([, id, example]) => [id, example]));
  return JSON.parse(metadataJson).functions.map(({ id, name, description, parameters }) => ({
    name,
    group: title,
    signature: `${name}(${parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(", ")})`,
    description,
    parameters: parameters.map(({ name, description }) => ({ name, description })),
    settings: settings[id] ?? {},
    example: examples.get(id),
    helpPath: helpPath(id),
  }));
}

/** The function reference as data, in the form of `ReferenceEntry` in src/taskpane/reference. */
export async function loadReference() {
  const settings = await loadSettings();
  return (await Promise.all(DECLARATION_GROUPS.map((group) => entriesOfGroup(group, settings)))).flat();
}
