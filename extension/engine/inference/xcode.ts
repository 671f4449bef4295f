import path from 'node:path';
import { parse } from '@bacons/xcode/json';
import { InsituError, messageOf } from '../../common/errors.ts';
import { readText } from '../../common/text.ts';
import { findXcodeProjects } from './platforms.ts';

/** An application target, in its debug configuration. */
export interface XcodeApp {
  /** Absent where it comes from outside the project file. */
  appId: string | undefined;
  project: string;
  scheme: string;
  configuration: string;
  productName: string;
}

type Settings = Record<string, unknown>;

interface ProjectObject {
  name?: string;
  productType?: string;
  targets?: string[];
  buildConfigurationList?: string;
  buildConfigurations?: string[];
  buildSettings?: Settings;
}

export function readXcodeApps(root: string): XcodeApp[] {
  return findXcodeProjects(root).flatMap(readProject);
}

function readProject(project: string): XcodeApp[] {
  const { objects, rootObject } = parseProject(path.join(project, 'project.pbxproj'));
  const lookUp = (ids: string[] = []): ProjectObject[] => ids.flatMap((id) => objects[id] ?? []);
  const configurationsOf = (owner: ProjectObject | undefined): ProjectObject[] =>
    lookUp(objects[owner?.buildConfigurationList ?? '']?.buildConfigurations);
  const main = objects[rootObject];

  return lookUp(main?.targets)
    .filter(({ productType }) => productType === 'com.apple.product-type.application')
    .flatMap((target) =>
      configurationsOf(target)
        .filter(({ name = '' }) => /debug/i.test(name))
        .sort((a, b) => Number(b.name === 'Debug') - Number(a.name === 'Debug'))
        .flatMap(({ name: configuration = '', buildSettings }) => {
          const scheme = target.name ?? '';
          const inherited = configurationsOf(main).find(({ name }) => name === configuration)?.buildSettings;
          const settings: Settings = { TARGET_NAME: scheme, ...inherited, ...buildSettings };
          if (['appletvos', 'watchos', 'macosx', 'xros'].includes(String(settings.SDKROOT))) return [];
          const appId = expand(settings, 'PRODUCT_BUNDLE_IDENTIFIER');
          return {
            appId,
            project,
            scheme,
            configuration,
            productName: expand(settings, 'PRODUCT_NAME') ?? scheme,
          };
        }),
    );
}

function parseProject(file: string): {
  objects: Record<string, ProjectObject | undefined>;
  rootObject: string;
} {
  try {
    const { objects = {}, rootObject = '' } = parse(readText(file));
    return { objects: objects as Record<string, ProjectObject>, rootObject };
  } catch (error) {
    throw new InsituError(`Could not read ${file}: ${messageOf(error)}`, {
      fix: 'Check that Xcode opens the project.',
      file,
    });
  }
}

/** Fills in `$(OTHER)` and `${OTHER:rfc1034identifier}`. Nothing if one of them is unknown. */
function expand(settings: Settings, name: string, outer: string[] = []): string | undefined {
  const value = settings[name];
  if (typeof value !== 'string' || outer.includes(name)) return undefined;
  const expanded = value.replace(/\$[({](\w+)(:rfc1034identifier)?[)}]/g, (whole, inner: string, asHost) => {
    const text = expand(settings, inner, [...outer, name]);
    return (asHost ? text?.replace(/[^a-z\d.-]/gi, '-') : text) ?? whole;
  });
  return expanded.includes('$') ? undefined : expanded;
}
