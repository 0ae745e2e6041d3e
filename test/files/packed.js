// Writes zip archives and workbooks for the tests, and reads back what domset makes of a file.
import { deflateRawSync } from "node:zlib";
import crc32 from "crc-32";
import { loadFile } from "../../dist/adapters/files/load.js";

/** `members` maps names to contents. The options make every member's entry say something else. */
export function zip(members, { flags = 0, method = 8, size } = {}) {
  const bodies = [];
  const entries = [];
  let offset = 0;
  for (const [path, content] of Object.entries(members)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const packed = method === 0 ? bytes : deflateRawSync(bytes);
    const common = Buffer.alloc(26);
    common.writeUInt16LE(flags, 2);
    common.writeUInt16LE(method, 4);
    common.writeInt32LE(crc32.buf(bytes), 10);
    common.writeUInt32LE(packed.length, 14);
    common.writeUInt32LE(size ?? bytes.length, 18);
    common.writeUInt16LE(name.length, 22);
    const place = Buffer.alloc(14);
    place.writeUInt32LE(offset, 10);
    bodies.push(Buffer.concat([Buffer.from("PK\x03\x04"), common, name, packed]));
    entries.push(Buffer.concat([Buffer.from("PK\x01\x02\0\0"), common, place, name]));
    offset += bodies.at(-1).length;
  }
  const directory = Buffer.concat(entries);
  const end = Buffer.alloc(22);
  end.write("PK\x05\x06");
  end.writeUInt16LE(entries.length, 10);
  end.writeUInt32LE(directory.length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...bodies, directory, end]);
}

/** A cell is a text, a number, null, or the XML after `<c r="A1"` in a list. */
export function rowsXml(rows, { top = 1, left = 0 } = {}) {
  const cellXml = (cell) => {
    if (Array.isArray(cell)) return cell[0];
    return typeof cell === "number" ? `><v>${cell}</v>` : ` t="inlineStr"><is><t>${cell}</t></is>`;
  };
  const rowXml = (cells, row) =>
    cells
      .map((cell, at) => (cell === null ? "" : `<c r="${"ABCDEFGH"[left + at]}${row}"${cellXml(cell)}</c>`))
      .join("");
  return `<sheetData>${rows.map((cells, at) => `<row r="${top + at}">${rowXml(cells, top + at)}</row>`).join("")}</sheetData>`;
}

/** `sheets` maps names to rows, or to XML. A cell's `s` counts `formats` from 1, each a code or a built-in id. */
export function workbookParts(sheets, { strings = [], formats = [], hidden = [], settings = "" } = {}) {
  const names = Object.keys(sheets);
  const link = (kind, target) => `<Relationship Id="${target}" Type="http://example.org/${kind}" Target="${target}"/>`;
  const each = (list, xml) => list.map(xml).join("");
  const state = (name) => (hidden.includes(name) ? "hidden" : "visible");
  const codes = each(formats, (code, at) => `<numFmt numFmtId="${164 + at}" formatCode='${code}'/>`);
  const styles = each(formats, (code, at) => `<xf numFmtId="${typeof code === "number" ? code : 164 + at}"/>`);
  return {
    "_rels/.rels": `<Relationships>${link("officeDocument", "xl/workbook.xml")}</Relationships>`,
    "xl/workbook.xml": `<workbook><sheets>${each(names, (name, at) => `<sheet name="${name}" state="${state(name)}" r:id="${at}.xml"/>`)}</sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each(names, (_, at) => link("worksheet", `${at}.xml`))}${link("styles", "styles.xml")}${link("sharedStrings", "/xl/strings.xml")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts>${codes}</numFmts><cellXfs><xf/>${styles}</cellXfs></styleSheet>`,
    "xl/strings.xml": `<sst>${each(strings, (xml) => `<si>${xml}</si>`)}</sst>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, at) => [
        `xl/${at}.xml`,
        `<worksheet>${typeof rows === "string" ? rows : rowsXml(rows)}</worksheet>`,
      ]),
    ),
  };
}

export const workbook = (sheets, options) => zip(workbookParts(sheets, options));

/** The arcs of a file as "source>target", in its order. */
export async function arcsOf(path, options = {}) {
  const context = { warn() {}, progress() {} };
  const { arcs, ids, close } = await loadFile(
    path,
    { writePrefix: "mds", wanted: [], ...options },
    { set: "new" },
    context,
  );
  await close();
  const ends = [...arcs.blocks()].flatMap((block) => Array.from(block, (node) => ids.at(node)));
  return ends.flatMap((id, at) => (at % 2 === 0 ? `${id}>${ends[at + 1]}` : []));
}
