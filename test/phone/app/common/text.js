const DEFAULT_FONT_SIZE = 14;

/**
 * Sets text in the phone's one font: each character is half its size wide, each line 1.25 sizes high.
 * `runs` are { text, tag, fontSize, lineHeight, color }; the result is in points.
 */
export function setText(runs, { maxWidth = Infinity, maxLines = 0, fontScale = 1 }) {
  const lines = [{ width: 0, height: 0, glyphs: [] }];
  const breakLine = (height) => lines.push({ width: 0, height, glyphs: [] });

  for (const run of runs) {
    const scale = run.allowFontScaling === false ? 1 : fontScale;
    const size = (run.fontSize ?? DEFAULT_FONT_SIZE) * scale;
    const height = run.lineHeight ? run.lineHeight * scale : size * 1.25;
    const advance = size / 2;
    // Yoga hands back a width that it has rounded, which must not cause a wrap.
    const overflows = (count) =>
      lines.at(-1).width > 0 && lines.at(-1).width + count * advance > maxWidth + 0.5;

    for (const word of run.text.match(/\s|\S+/gu) ?? []) {
      const characters = [...word];
      if (/\S/u.test(word) && overflows(characters.length)) breakLine(height);
      for (const character of characters) {
        if (character !== '\n' && overflows(1)) breakLine(height);
        const line = lines.at(-1);
        line.height = Math.max(line.height, height);
        if (character === '\n') {
          breakLine(height);
        } else {
          line.glyphs.push({ character, x: line.width, advance, size, run });
          line.width += advance;
        }
      }
    }
  }

  const shown = maxLines > 0 ? lines.slice(0, maxLines) : lines;
  let height = 0;
  for (const line of shown) {
    line.y = height;
    height += line.height;
  }
  return { lines: shown, width: Math.max(...shown.map((line) => line.width)), height };
}
