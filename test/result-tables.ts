// Readers of a formula's result that the tests of several areas share.

export const column = (table, name) => table.slice(1).map((row) => row[table[0].indexOf(name)]);

export const notesOf = (table) => table.flatMap((row) => (row[0] === "note" ? row.at(-1) : [])).join(" ");
