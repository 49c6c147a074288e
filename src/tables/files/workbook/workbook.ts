import { LIMITS } from "../../limits.js";
import { shown } from "../../wording.js";
import { counting } from "../bytes.js";
import { checkFileLimit, FileFault, placing, type ReadOptions, type Sheet } from "../sheet.js";
import { TextBudget } from "../text-budget.js";
import { type CellContext, readWorksheet } from "./worksheet.js";
import { readElements, readXml, workbookText } from "./xml.js";
import { damagedArchive, type ZipEntry } from "./zip.js";

/** A part to which another refers (ECMA-376 part 2). `type` is the last word of the relationship's type. */
interface Link {
  id?: string;
  type?: string;
  entry?: ZipEntry;
}

async function linksOf(path: string, entries: readonly ZipEntry[]): Promise<Link[]> {
  const find = (name: string): ZipEntry | undefined =>
    entries.find((entry) => entry.name.replace(/^\//, "").toLowerCase() === name.toLowerCase());
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const part = find(`${folder}_rels/${path.slice(folder.length)}.rels`);
  return (part ? await readElements(part.open()) : []).map(({ values: { Id, Type, Target = "" } }) => ({
    id: Id,
    type: Type?.split("/").at(-1),
    entry: find(Target.startsWith("/") ? Target.slice(1) : (folder + Target).replace(/[^/]+\/\.\.\/|\.\//g, "")),
  }));
}

async function readSharedStrings(entry: ZipEntry | undefined): Promise<string[]> {
  const strings: string[] = [];
  const budget = new TextBudget();
  let [text, isInText, isPhonetic] = ["", false, false];
  if (!entry) return strings;
  await readXml(entry.open(), {
    open(name) {
      if (name === "rPh") isPhonetic = true;
      isInText = name === "t" && !isPhonetic;
    },
    text(piece) {
      if (!isInText) return;
      text += piece;
      checkFileLimit(text.length, LIMITS.lineLength, "characters in a cell", "Shorten the text.");
    },
    close(name) {
      isInText = false;
      if (name === "rPh") isPhonetic = false;
      if (name !== "si") return;
      strings.push(budget.keep(workbookText(text)));
      text = "";
    },
  });
  return strings;
}

/** Whether each cell style shows a date: a built-in date format, or a code with a day or a year. */
async function readDateStyles(entry: ZipEntry | undefined): Promise<boolean[]> {
  const elements = entry ? await readElements(entry.open()) : [];
  const within = (parent: string): typeof elements => elements.filter((element) => element.parent === parent);
  const codes = new Map(within("numFmts").map(({ values }) => [values.numFmtId, values.formatCode]));
  return within("cellXfs").map(({ values: { numFmtId = "0" } }) => {
    const code = codes.get(numFmtId)?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
    return code === undefined ? /^(1[4-7]|2[2789]|3[016]|5[0-478])$/.test(numFmtId) : /[dy]|mmm/i.test(code);
  });
}

/** The worksheets of an xlsx file; undefined if the archive is no Office document. */
export async function workbookSheets(
  fileName: string,
  entries: readonly ZipEntry[],
  { onProgress }: ReadOptions,
): Promise<Sheet[] | undefined> {
  const main = (await linksOf("", entries)).find(({ type }) => type === "officeDocument")?.entry;
  if (!main) return undefined;
  if (main.name.endsWith(".bin")) throw new FileFault("this is a binary workbook (xlsb). Save it as xlsx or CSV.");
  const links = await linksOf(main.name, entries);
  const linked = (wanted: string): ZipEntry | undefined => links.find(({ type }) => type === wanted)?.entry;
  const elements = await readElements(main.open());
  const is1904 = elements.some(({ name, values }) => name === "workbookPr" && /^(1|true)$/.test(values.date1904 ?? ""));
  let context: CellContext | undefined;

  const sheets = elements.flatMap(({ parent, values }): Sheet[] => {
    if (parent !== "sheets") return [];
    const link = links.find(({ id }) => id === values.id);
    if (!link?.entry) throw damagedArchive();
    if (link.type !== "worksheet") return [];
    const { entry } = link;
    const name = workbookText(values.name ?? "");
    const label = `${fileName}, sheet ${shown(name)}`;
    const progress = (bytes: number): void =>
      onProgress?.({ label: `Reading ${fileName}`, fraction: bytes / entry.size });
    const read: Sheet["read"] = (onRow) =>
      placing(
        () => label,
        async () => {
          context ??= {
            strings: await readSharedStrings(linked("sharedStrings")),
            stylesOf1904Dates: is1904 ? await readDateStyles(linked("styles")) : [],
          };
          await readWorksheet(label, counting(entry.open(), progress), context, onRow);
          return { notes: [] };
        },
      );
    return [{ name, label, hidden: /hidden/i.test(values.state ?? ""), size: entry.size, read }];
  });
  if (sheets.length === 0) throw new FileFault("this document has no worksheet. Give an xlsx or CSV file.");
  return sheets;
}
