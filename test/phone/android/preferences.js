import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const DOCUMENT = /^\s*(?:<\?xml[^>]*\?>)?\s*(?:<map\s*\/>|<map>(.*)<\/map>)\s*$/s;
const ENTRY = /<(string|set) name="([^"]*)"\s*>(.*?)<\/\1>|<\w+ name="([^"]*)"(?: value="([^"]*)")?\s*\/>/gs;

const unescape = (text) => text.replace(/&(amp|lt|gt|quot|apos);/g, (_, name) => ENTITIES[name]);
const escape = (text) =>
  text.replace(/[&<>"]/g, (sign) => `&${Object.keys(ENTITIES).find((name) => ENTITIES[name] === sign)};`);

/** A SharedPreferences file, with every value as a string. A malformed file counts as empty, as on a device. */
export function readPreferences(path) {
  const body = (existsSync(path) && DOCUMENT.exec(readFileSync(path, 'utf8'))?.[1]) || '';
  if (body.replace(ENTRY, '').trim() !== '') return {};
  const entries = body
    .matchAll(ENTRY)
    .map(([, , name, text, emptyName, value]) => [name ?? emptyName, text ?? value ?? '']);
  return Object.fromEntries(entries.map((entry) => entry.map(unescape)));
}

export function writePreferences(path, values) {
  const entry = ([name, value]) =>
    typeof value === 'string'
      ? `    <string name="${escape(name)}">${escape(value)}</string>\n`
      : `    <${typeof value === 'boolean' ? 'boolean' : 'int'} name="${escape(name)}" value="${value}" />\n`;
  mkdirSync(dirname(path), { recursive: true });
  const header = "<?xml version='1.0' encoding='utf-8' standalone='yes' ?>";
  writeFileSync(path, `${header}\n<map>\n${Object.entries(values).map(entry).join('')}</map>\n`);
}
