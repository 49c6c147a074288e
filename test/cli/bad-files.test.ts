import { existsSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { expect, it } from "vitest";
import { workbookOf } from "../files/forms.js";
import { bonusMalus, scratchFolder } from "./harness.js";

const { path, save } = scratchFolder();
const good = "id,zone,n\n1,a,0\n2,b,1\n3,a,2\n";
const long = good + Array.from({ length: 40_000 }, (_, row) => `${row},a,1\n`).join("");
const workbook = workbookOf(
  {
    Data: [
      ["id", "zone", "n"],
      [1, "a", 123456],
    ],
  },
  { level: 0 },
);
/** The signature of a compound file (MS-CFB, 2.2), which holds both .xls and encrypted workbooks. */
const compoundFile = Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.alloc(504)]);

it.each<[string, string | Uint8Array, RegExp]>([
  ["cut-in-a-row.csv", `${good}4,b`, /, line 5: the last row has 2 fields.* cut short\. Copy or export it again/],
  ["cut-in-a-quote.csv", `${good}4,"b`, /, line 5: a double quote is not closed, or the file is cut short/],
  ["cut-in-a-letter.txt", Buffer.from(`\ufeff${good}4`, "utf16le").subarray(0, -1), /, line 5: the file is cut short/],
  ["cut.csv.gz", gzipSync(long).subarray(0, -5000), /, line \d{5}: the gzip file is cut short\. Copy/],
  ["cut-at-the-end.csv.gz", gzipSync(good).subarray(0, -4), /: the gzip file is cut short\. Copy/],
  ["cut.xlsx", workbook.subarray(0, -100), /: the file is cut short\. Copy or save it again/],
  [
    "altered.xlsx",
    Buffer.from(Buffer.from(workbook).toString("latin1").replace("123456", "123457"), "latin1"),
    /damaged: its data do not match their checksum/,
  ],
  ["open-quote.csv", good.replace("b", '"b'), /, line 3: a double quote is not closed.* Close it/],
  ["open-quote-before-another.csv", `${good}4,"a,0\n5,"b",0\n`, /, line 5: a double quote is not closed.* Close it/],
  ["open-quote-in-a-long-file.csv", long.replace("b", '"b'), /, line 3: a double quote is not closed.* Close it/],
  ["too-many-fields.csv", `${good}4,a,b,1\n`, /, line 5: the row has 4 fields, and the header 3\. Put double quotes/],
  ["shifted.csv", `${good}4,a,1,\n5,a,1\n`, /, line 5: the row has 4 fields/],
  ["duplicate.csv", "Title\nn,zone,N\n1,a,2\n", /, line 2: columns 1 and 3 are both headed "n"\. Rename one/],
  ["no-such-column.csv", good.replace("zone", "zones"), /, line 1: there is no column "zone"\. Did you mean "zones"/],
  ["bad-cell.csv", `${good}4,"a\nb",0\n5,a,two\n`, /, line 7, n: "two" is not a whole number/],
  ["old.xls", compoundFile, /: this is an old \.xls workbook.* save it as xlsx or CSV/],
  ["encrypted.xlsx", compoundFile, /encrypted.* remove any password/],
  ["page.xls", "<html><table><tr><td>n", /: this is a web page or XML\. Open it in Excel/],
  ["two-files.zip", zipSync({ a: strToU8(good), b: strToU8(good) }), /an archive of 2 files/],
  [
    "picture.png",
    Buffer.from("89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c489", "hex"),
    /not a text file/,
  ],
  [
    "table.tar.gz",
    gzipSync(`${"a.csv".padEnd(257, "\0")}${"ustar\0".padEnd(255, "\0")}${good}`),
    /: this is a tar archive/,
  ],
  [
    "table.ods",
    zipSync({ mimetype: strToU8("application/vnd.oasis.opendocument.spreadsheet") }),
    /an OpenDocument file/,
  ],
  ["table.rds", gzipSync("X\n\0\0\0\x03"), /R's own data format/],
  ["table.z01", "PK\x07\x08PK\x03\x04", /one part of a split archive/],
  ["spaces.txt", '"id" "zone" "n"\n1 "a" 0\n', /, line 1: the header is one field.* separate the fields by commas/],
  ["two-rows.csv", "n,Rating,\n,zone,use\n1,a,b\n", /: the header seems to take two rows, since "\w+" is on line/],
  ["other-columns.csv", "id,year,n\n1,2,3\n", /no column "zone"\. Choose from "id", "year" and "n"\./],
  ["empty.csv", "", /: there are no rows/],
  ["header-only.csv", "id,zone,n\n", /: there are no rows of data/],
])("%s is refused with the file, the place and the way out", async (name, content, message) => {
  const argv = ["fit", save(name, content), "-s", "claims=n; factors=zone", "--out", path("model.csv")];
  const { code, stdout, stderr } = await bonusMalus(argv);
  expect(stderr).toMatch(message);
  expect(stderr).toContain(`error: ${path(name)}`);
  expect([code, stdout, existsSync(path("model.csv"))]).toEqual([2, "", false]);
});

it("takes a duplicate header that the settings do not name", async () => {
  expect((await bonusMalus(["fit", "-s", "claims=n"], { stdin: "x,x,n\n1,2,1\n" })).code).toBe(0);
});
