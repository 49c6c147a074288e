import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { fromRoot } from "../paths.js";

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const RULE = `\n\n${"-".repeat(80)}\n\n`;

function licenceOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (file) => file.isFile() && /^(licen[cs]e|notice|copying)/i.test(file.name),
  );
  const text = files.map((file) => readFileSync(path.join(folder, file.name), "utf8").trim()).join("\n\n");
  if (!text && !license) throw new Error(`${name} states no licence, so it cannot be bundled.`);
  const credit = author ? `, from ${author.name ?? author}` : "";
  return {
    title: `${name} ${version}`,
    text: text || `Under the ${license} licence${credit}. The package has no licence file.`,
  };
}

/** Our licence, then that of each package that the compilation read. Packages with the same text share it. */
export function licenceText(modules) {
  // Modules that webpack has joined into one are listed inside it.
  const sources = [...modules].flatMap((module) => [...(module.modules ?? [module])]);
  const folders = new Set(sources.map(({ resource }) => PACKAGE_FOLDER.exec(resource ?? "")?.[0]).filter(Boolean));
  const titlesByText = new Map([[readFileSync(fromRoot("LICENSE"), "utf8").trim(), ["bonus-malus"]]]);
  for (const { title, text } of [...folders].sort().map(licenceOf)) {
    titlesByText.set(text, [...(titlesByText.get(text) ?? []), title]);
  }
  return `${[...titlesByText].map(([text, titles]) => `${titles.join("\n")}\n\n${text}`).join(RULE)}\n`;
}
