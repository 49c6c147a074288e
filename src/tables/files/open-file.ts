import { LIMITS } from "../limits.js";
import { counted } from "../wording.js";
import { type Chunks, chunksOf, counting, joinBytes, peek } from "./bytes.js";
import { gunzip } from "./packing/gzip.js";
import { zipEntries } from "./packing/zip.js";
import { checkFileLimit, FileFault, type InputFile, placing, type ReadOptions, type Sheet } from "./sheet.js";
import { textSheet } from "./text/text-sheet.js";
import { workbookSheets } from "./workbook/workbook.js";

const MOST_LAYERS = 3;
/** As far as the word "ustar" in a tar archive's header. */
const SIGNATURE_BYTES = 263;
/** Folders, and what macOS and Windows add to an archive unasked. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\._[^/]*$|(\.DS_Store|Thumbs\.db|desktop\.ini)$)/i;

/** Formats that we know by their first bytes, in hexadecimal, and do not read. */
const REFUSED: [RegExp, string][] = [
  [
    /^d0cf11e0/,
    "this is an old .xls workbook, or an encrypted one. Open it in Excel, remove any password, and save it as xlsx or CSV.",
  ],
  [/^(425a683.3141|fd377a58|28b52ffd|377abcaf|526172211a)/, "only gzip and zip are unpacked. Unpack the file first."],
  [/^.{514}7573746172(00|20)/, "this is a tar archive, and only gzip and zip are unpacked. Unpack the file first."],
  [/^504b0708/, "this is one part of a split archive. Unpack the archive first."],
  [/^504b0304.{52}6d696d6574797065/, "this is an OpenDocument file, such as .ods. Save the table as xlsx or CSV."],
  [/^(524458..0a)?580a0000/, "this is R's own data format. Export the table with write.csv."],
  [/^(5041523115|255044462d|4152524f5731)/, "this is not a text file or a workbook. Export the table as CSV or xlsx."],
];

function checkArchiveSize(bytes: number): void {
  checkFileLimit(bytes, LIMITS.archiveBytes, "bytes in an xlsx or zip file", "Give the table as CSV or gzip.");
}

async function sheetsIn(file: InputFile, chunks: Chunks, options: ReadOptions, layer: number): Promise<Sheet[]> {
  if (layer > MOST_LAYERS) throw new FileFault("the file is packed several times over. Unpack it first.");
  const { head, whole } = await peek(chunks, SIGNATURE_BYTES);
  const signature = Array.from(joinBytes(head).subarray(0, SIGNATURE_BYTES), (byte) =>
    byte.toString(16).padStart(2, "0"),
  ).join("");
  const refusal = REFUSED.find(([pattern]) => pattern.test(signature));
  if (refusal) throw new FileFault(refusal[1]);
  if (signature.startsWith("1f8b")) return sheetsIn(file, gunzip(whole), options, layer + 1);
  if (!/^504b0[35]0[46]/.test(signature)) return [textSheet(file.name, whole, options)];

  // A zip archive's directory is at its end, so the packed bytes are held in memory.
  checkArchiveSize(file.size ?? 0);
  const packed: Uint8Array[] = [];
  for await (const chunk of counting(whole, checkArchiveSize)) packed.push(chunk);
  const entries = zipEntries(joinBytes(packed));
  const sheets = await workbookSheets(file.name, entries, options);
  if (sheets) return sheets;
  const files = entries.filter(({ name }) => !CLUTTER.test(name));
  if (files.length === 1) return sheetsIn(file, files[0].open(), options, layer + 1);
  throw new FileFault(
    `this is no xlsx workbook, but an archive of ${counted(files.length, "file")}. Give the table alone, as xlsx or CSV.`,
  );
}

/** A workbook's sheets, or a text file as one sheet, through any packing. */
export function openFile(file: InputFile, options: ReadOptions): Promise<Sheet[]> {
  const size = file.content instanceof Blob ? file.content.size : file.size;
  const chunks = counting(chunksOf(file.content), (bytes) =>
    options.onProgress?.({ label: `Reading ${file.name}`, fraction: size ? Math.min(bytes / size, 1) : undefined }),
  );
  return placing(
    () => file.name,
    () => sheetsIn({ ...file, size }, chunks, options, 0),
  );
}
