// A file's text, in whatever encoding a spreadsheet saved: the twin of read/text.py.
import { Fault } from "../fault.js";
import spellings from "../spellings.js";

const WORKBOOK = /^(PK\x03\x04|\x1f\x8b|\xd0\xcf\x11\xe0)/;
const DOCUMENT = /^(\xef\xbb\xbf)?\s*(<(\?xml|!doctype|html|table)|%pdf)/i;
const UTF8_ACCENT = /[ÂÃ][\xa0-\xbf]|â[€‚]/; // As Windows-1252 shows it.

function decoded(bytes, encoding) {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

function encodingOf(head) {
  if (head.startsWith("\xff\xfe")) return "utf-16le";
  if (head.startsWith("\xfe\xff")) return "utf-16be";
  const zeros = [0, 1].map((parity) => [...head].filter((byte, index) => byte === "\0" && index % 2 === parity).length);
  if (zeros[0] + zeros[1] <= head.length / 3) return "utf-8";
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

export async function textOf(file) {
  const head = String.fromCharCode(...new Uint8Array(await file.slice(0, 200).arrayBuffer()));
  if (WORKBOOK.test(head)) throw new Fault("workbook");
  if (DOCUMENT.test(head)) throw new Fault("document");
  if (file.size > spellings.limits.bytes) throw new Fault("too_large", { limit: BigInt(spellings.limits.bytes / 1e6) });
  const [bytes, encoding] = [await file.arrayBuffer(), encodingOf(head)];
  let text = decoded(bytes, encoding);
  if (text === null && encoding === "utf-8" && !head.startsWith("\xef\xbb\xbf")) {
    // A file that mixes the two is refused: its UTF-8 part would be garbled in silence.
    text = decoded(bytes, "windows-1252");
    if (UTF8_ACCENT.test(text) || /[\x80-\x9f]/.test(text)) text = null;
  }
  if (text === null || text.includes("\0")) throw new Fault("encoding");
  return text;
}
