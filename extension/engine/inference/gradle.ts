// Reads literal values from the app module's build script, in Groovy or Kotlin. Running Gradle would take a minute.
import path from 'node:path';
import { readText } from '../../common/text.ts';
import { blocksIn, contentOf, withoutComments, type Block } from './gradleSyntax.ts';
import { findGradleScript } from './platforms.ts';

/** One debug variant. */
export interface GradleVariant {
  /** Absent where the script computes it. */
  appId: string | undefined;
  task: string;
  outputFolder: string;
}

/** The default variant comes first. */
export function readGradleVariants(root: string): GradleVariant[] {
  const file = findGradleScript(root);
  if (!file) return [];
  const android = contentOf(withoutComments(readText(file)), 'android');
  const defaults = contentOf(android, 'defaultConfig');
  const debug = contentOf(contentOf(android, 'buildTypes'), 'debug');

  return flavourCombinations(android).map((flavours) => {
    const sources = flavours.map(({ content }) => content);
    const [base = null] = [
      ...[...sources, defaults].map((source) => setting(source, 'applicationId')),
      setting(android, 'namespace'),
    ].filter((value) => value !== undefined);
    const suffixes = [defaults, ...sources, debug].map((source) => setting(source, 'applicationIdSuffix'));
    const parts = [base, ...suffixes];
    const name = flavours
      .map((flavour, index) => (index === 0 ? flavour.name : capitalize(flavour.name)))
      .join('');
    return {
      appId: parts.includes(null)
        ? undefined
        : parts.flatMap((part) => part?.replace(/^\./, '') || []).join('.'),
      task: `:app:assemble${capitalize(name)}Debug`,
      outputFolder: path.join(root, 'android/app/build/outputs/apk', name, 'debug'),
    };
  });
}

/** One flavour from each dimension, in the order in which the dimensions are declared. */
function flavourCombinations(android: string): Block[][] {
  const isDefault = ({ content }: Block): number =>
    Number(/\b(isDefault|getIsDefault\(\))\W+(set\()?true/.test(content));
  const flavours = blocksIn(contentOf(android, 'productFlavors')).sort((a, b) => isDefault(b) - isDefault(a));
  const declared = android.match(/\bflavorDimensions\b[^\n([]*(?:[([][^)\]]*)?/g)?.join() ?? '';
  const dimensions = Map.groupBy(flavours, ({ content }) => setting(content, 'dimension') ?? '');
  const rankOf = (name: string): number => declared.replaceAll("'", '"').indexOf(`"${name}"`);
  // With a single dimension, a flavour need not name it.
  const groups = dimensions.has('')
    ? [flavours]
    : [...dimensions].sort(([a], [b]) => rankOf(a) - rankOf(b)).map(([, group]) => group);
  return groups.reduce<Block[][]>(
    (combinations, group) => combinations.flatMap((chosen) => group.map((flavour) => [...chosen, flavour])),
    [[]],
  );
}

/** Undefined if it is not set, and null if it is not a plain string. */
function setting(source: string, name: string): string | null | undefined {
  const value = new RegExp(`(?:^|[;{])\\s*${name}\\b[ \\t=(]*([^\\n;]*)`, 'm').exec(source)?.[1];
  return value === undefined ? undefined : (/^(["'])([\w.]*)\1[\s)}]*$/.exec(value)?.[2] ?? null);
}

function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
