/** The parts of a multipart body, each with lower-case header names. */
export function splitMultipart(body, boundary) {
  const delimiter = `--${boundary}`;
  const parts = [];
  let start = body.indexOf(delimiter);
  for (let end; start >= 0 && (end = body.indexOf(`\r\n${delimiter}`, start + 1)) >= 0; start = end + 2) {
    const part = body.subarray(start + delimiter.length, end);
    const blankLine = part.indexOf('\r\n\r\n');
    const fields = part.toString('utf8', 0, blankLine).matchAll(/^([^:\r\n]+):\s*(.*)$/gm);
    const headers = Object.fromEntries(fields.map(([, name, value]) => [name.toLowerCase(), value]));
    parts.push({ headers, body: part.subarray(blankLine + 4) });
  }
  return parts;
}
