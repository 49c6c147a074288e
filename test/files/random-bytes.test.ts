import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { InputError } from "../../src/engine/errors.js";
import { BMS } from "../../src/formulas/index.js";
import { readColumns, readSheets } from "../../src/tables/files/read-file.js";
import { fileOf, workbookOf } from "./forms.js";

const csv = Buffer.from('Title\nid;zoné;n;e\n1;"a;\n""b";0;0,5\r\n007;b;2;1\n2;b;1;1.000\nTotal;;3;\n');
const workbook = workbookOf(
  {
    A: [
      ["zoné", "n", "e"],
      ["a", 1, { attributes: 's="1"', xml: "<f>1</f><v>1</v>" }],
    ],
    B: [[true]],
  },
  { is1904: true },
);
const parts = unzipSync(workbook);

const insertion = fc.oneof(
  fc.uint8Array({ maxLength: 4 }),
  fc
    .constantFrom(...'"\n\r;,\t|<>/&=-. 9\0', "\ufeff", "sep=", "1e999", "&#x110000;", "<row>", "<c>")
    .map((text) => Buffer.from(text)),
);
const edits = fc.array(fc.tuple(fc.nat(9973), fc.oneof(fc.nat(4), fc.nat(400)), insertion), {
  minLength: 1,
  maxLength: 3,
});
const damaged = (sound: Uint8Array) =>
  edits.map((changes) =>
    changes.reduce((bytes, [place, cut, added]) => {
      const at = place % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + (cut === 1 ? added.length : cut))]);
    }, sound),
  );

const BYTES: Record<string, fc.Arbitrary<Uint8Array>> = {
  "any bytes": fc.uint8Array({ maxLength: 60 }),
  "damaged CSV": damaged(csv),
  "damaged UTF-16": damaged(Buffer.from(`\ufeff${csv}`, "utf16le")),
  "damaged gzip": damaged(gzipSync(csv)),
  "damaged xlsx": damaged(workbook),
  "xlsx with a damaged part": fc
    .constantFrom(...Object.keys(parts))
    .chain((name) => damaged(parts[name]).map((part) => zipSync({ ...parts, [name]: part }))),
};

function expectOurMessage(error: unknown) {
  if (!(error instanceof InputError)) throw error;
  expect(error.message).not.toMatch(/undefined|\[object|(?<!")NaN/);
}

it.each(Object.keys(BYTES))("%s end in a fit or one of our messages", (kind) =>
  fc.assert(
    fc.asyncProperty(BYTES[kind], async (bytes) => {
      const fit = readColumns(fileOf(bytes), { columns: ["n", "e", "zoné"] }).then((store) =>
        BMS.FIT(store, "claims=n; exposure=e; factors=zoné"),
      );
      const cells = readSheets(fileOf(bytes)).then((sheets) => sheets.flatMap(({ rows }) => rows));
      const expectFinite = (rows: unknown[][]) =>
        expect(rows.flat().filter((cell) => typeof cell !== "string" && !Number.isFinite(Number(cell)))).toEqual([]);
      await Promise.all([fit, cells].map((table) => table.then(expectFinite, expectOurMessage)));
    }),
    { seed: 7, numRuns: Number(process.env.PROPERTY_RUNS ?? 200) / (kind.includes("xlsx") ? 5 : 1) },
  ),
);
