import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { docFiles, helpFiles, toHtml } from "../../scripts/help.js";
import { fromRoot } from "../../scripts/paths.js";
import { referencePage } from "../../scripts/reference-page.js";
import { loadReference } from "../../scripts/reference.js";
import { search } from "../../src/taskpane/reference/entries.js";

const entries = await loadReference();
const help = helpFiles();
const read = (file) => readFileSync(fromRoot(file), "utf8").replaceAll("\r\n", "\n");

/** The page's local links that lead to no file or heading. `contentOf` is undefined for a missing file. */
function brokenLinks(file, contentOf) {
  const links = [...contentOf(file).matchAll(/ (?:href|src)="([^"]*)"/g)].map(([, link]) => decodeURI(link));
  const isSound = (link) => {
    const [target, anchor] = link.split("#");
    const content = contentOf(target ? path.posix.join(path.posix.dirname(file), target) : file);
    return content !== undefined && (!anchor || String(content).includes(` id="${anchor}"`));
  };
  return links.filter((link) => !/^(https?|mailto):/.test(link) && !isSound(link)).map((link) => `${file}: ${link}`);
}

describe("links", () => {
  it("lead somewhere in the README and the docs", () => {
    const pages = ["README.md", ...docFiles().map((file) => `docs/${file}`)].filter((file) => file.endsWith(".md"));
    const contentOf = (file) => (existsSync(fromRoot(file)) ? file.endsWith(".md") && toHtml(read(file)) : undefined);
    expect(pages.filter(contentOf).flatMap((file) => brokenLinks(file, contentOf))).toEqual([]);
  });

  it("lead somewhere in the help pages", () => {
    const isBuilt = (file) =>
      ["manifest.xml", "licenses.txt"].includes(file) || (file.startsWith("assets/") && existsSync(fromRoot(file)));
    const contentOf = (file) => help[file] ?? (isBuilt(file) ? "" : undefined);
    const pages = Object.keys(help).filter((file) => file.endsWith(".html"));
    expect(pages.flatMap((file) => brokenLinks(file, contentOf))).toEqual([]);
  });

  it("lead from each function to its entry", () => {
    for (const { name, helpPath } of entries) {
      const [file, anchor] = helpPath.split("#");
      expect(help[file]).toContain(`<h3 id="${anchor}">${name}</h3>`);
    }
  });
});

describe("the function reference", () => {
  it("is current: if not, run npm run reference", () => {
    expect(read("docs/functions.md")).toBe(referencePage(entries));
  });

  it("has an example of each function, and the settings of each that takes any", () => {
    for (const { name, example, parameters, settings } of entries) {
      expect(example).toContain(`=${name}(`);
      expect(Object.keys(settings).length > 0, name).toBe(
        parameters.some((parameter) => parameter.name === "settings"),
      );
    }
  });

  it("is searched by name first, and by setting too", () => {
    const names = (query) => search(entries, query).map(({ name }) => name);
    expect(names("=cred.fit(")[0]).toBe("CRED.FIT");
    expect(names("gamma").slice(0, 2)).toEqual(["BMS.GAMMA", "CRED.COST.GAMMA"]);
    expect(names("discount rate")).toContain("BMS.RETENTION");
    expect([names("").length, names("zebra")]).toEqual([entries.length, []]);
  });
});
