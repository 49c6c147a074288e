import { describe, expect, it } from "vitest";
import { textsOf } from "../../src/engine/notes.js";
import { readColumns } from "../../src/tables/files/read-file.js";
import { fileOf, keptCells, workbookOf } from "./forms.js";

const TABLE = [
  ["id", "zone", "n"],
  ["P1", "a", 0],
  ["P2", "b", 1],
];
const CSV = "id,zone,n\nP1,a,0\nP2,b,1\n";
const read = (content: string | Uint8Array, columns = ["id", "zone", "n"]) => readColumns(fileOf(content), { columns });

describe("a report's rules and footers are not data", () => {
  const box = "+----+------+---+";
  const REPORTS: Record<string, string | Uint8Array> = {
    "rules round the table": "---------\n|id|zone|n|\n---------\n|P1|a|0|\n|P2|b|1|\n---------\n",
    "a rule between pages": "id;zone;n\nP1;a;0\n=======\nP2;b;1\n___;___;___\n",
    psql: " id | zone | n\n----+------+---\n P1 | a    | 0\n P2 | b    | 1\n(2 rows)\n\nTime: 0.4 ms\n",
    mysql: `${box}\n| id | zone | n |\n${box}\n| P1 | a | 0 |\n| P2 | b | 1 |\n${box}\n2 rows in set (0.00 sec)\n`,
    SQLite: "┌──┬────┬─┐\n│id│zone│n│\n├──┼────┼─┤\n│P1│a│0│\n│P2│b│1│\n└──┴────┴─┘\n",
    sqlcmd: "id,zone,n\n--,-,-\nP1,a,0\nP2,b,1\n\n(2 rows affected)\n\nCompletion time: 2024-03-15T10:00:00\n",
    "SQL*Plus": `${CSV}\n2 rows selected.\n`,
    Markdown: "| id | zone | n |\n|:---|:---:|---:|\n| P1 | a | 0 |\n| P2 | b | 1 |\n",
    "a fenced block": `\`\`\`csv\n${CSV}\`\`\`\n`,
    "a row count padded with separators": `${CSV}(2 row(s) affected),,\n`,
    "two results": "id,zone,n\nP1,a,0\n(1 row)\nP2,b,1\n(1 row)\n",
    "a report pasted in a workbook": workbookOf({ Data: [...TABLE, ["-----"], ["(2 rows affected)"]] }),
  };

  it.each(Object.keys(REPORTS))("%s", async (name) => {
    const report = REPORTS[name];
    for (const content of typeof report === "string" ? [report, report.trimEnd()] : [report]) {
      const store = await read(content);
      expect(keptCells(store)).toEqual(TABLE);
      expect(textsOf(store.file!.notes).join()).toMatch(/left out/);
      expect(textsOf(store.file!.notes).join()).not.toMatch(/Check/);
    }
  });

  it("also beneath two columns", async () => {
    expect(keptCells(await read("id|n\nP1|1\n(1 row)\n", ["n"]))).toEqual([["n"], [1]]);
  });

  it("but a row of missing values is, and so is a level that mentions rows", async () => {
    expect(keptCells(await read(`${CSV}-,-,-\n(3 rows),c,2\n`)).slice(3)).toEqual([
      ["-", "-", "-"],
      ["(3 rows)", "c", 2],
    ]);
  });

  it.each(["(1,200 rows affected)", "1,200 rows selected."])("and %s is held against the rows", async (footer) => {
    expect(textsOf((await read(`${CSV}${footer}\n`)).file!.notes)).toEqual([
      expect.stringContaining("counts 1,200 rows, but there are 2"),
    ]);
  });
});

describe("a header that is a field short", () => {
  it.each([
    ["the last field is filled", "age,n,cost\n1,20,1,500\n2,30,0,0\n", 2],
    ["the last field is blank at first", "age,n,cost\n1,20,0,\n2,30,1,500\n", 3],
    ["the last field is blank throughout", '"age","n","cost"\n"1",20,0,\n"2",30,1,\n"3",40,0,\n', 2],
    ["the rows' names are text", "age,n,cost\nP1,20,0,\nP2,30,1,500\n", 3],
  ])("is refused where %s", async (_, text, line) => {
    await expect(read(text, ["n"])).rejects.toThrow(new RegExp(`line ${line}: the row has 4 fields.* write\\.table`));
  });

  it("is read, with a note, where the rows only end in a separator", async () => {
    const store = await read("Policy,n\n1,0,\n2,5,\n3,0,\n", ["n"]);
    expect(keptCells(store).flat()).toEqual(["n", 0, 5, 0]);
    expect(textsOf(store.file!.notes)).toEqual([expect.stringContaining("the rows end in a blank field")]);
  });

  it("is not what R's write.csv gives, whose row names have a blank header", async () => {
    expect(keptCells(await read('"","id","zone","n"\n"1","P1","a",0\n"2","P2","b",1\n'))).toEqual(TABLE);
  });
});
