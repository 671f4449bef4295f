// The test file that the editor creates for a component.
import path from 'node:path';
import { InsituError } from '../../common/errors.ts';
import { isInside, relativePath } from '../../common/paths.ts';
import { PACKAGE_NAME } from '../../common/project.ts';
import { parseSource, type SyntaxNode } from '../discovery/parse.ts';
import { at, covers } from '../discovery/syntax.ts';
import type { Position } from '../model.ts';
import { findRouterRoot } from '../starter/entryImports.ts';
import { planFirstTest } from '../starter/starter.ts';
import { findComponents, type Component } from './components.ts';

export interface Cursor extends Position {
  file: string;
  /** The file as it is in the editor. */
  text: string;
}

/** Not `__tests__`, whose every file Jest would run. */
const FOLDER_FOR_ROUTES = 'tests';
const ENDING = /(\.(?:android|ios|native|web))?\.([jt])sx?$/;
const UNKNOWN = '{undefined /* TODO */}';

/** With no cursor, a first test that needs nothing of the app. It may run the project's Expo config. */
export function planTest(root: string, cursor?: Cursor): { file: string; content: string } {
  const plan = cursor ? planComponentTest(root, cursor) : planFirstTest(root);
  if (plan) return plan;
  throw new InsituError('A test anywhere in this app would become a route, and ship with it.', {
    fix: "Move the router's root into a folder of its own.",
  });
}

function planComponentTest(root: string, cursor: Cursor): ReturnType<typeof planFirstTest> {
  const exported = componentAt(cursor);
  const folder = folderFor(root, path.dirname(cursor.file));
  if (folder === undefined) return undefined;

  const [, platform = '', language = 'j'] = ENDING.exec(cursor.file) ?? [];
  const module = cursor.file.replace(ENDING, '');
  const { component, isMain } = exported;
  const name = localName(component, module);
  const specifier = relativePath(folder, module).replace(/^(?!\.\.\/)/, './');
  return {
    file: path.join(folder, `${isMain ? path.basename(module) : name}${platform}.insitu.${language}sx`),
    content: testSource(component, name, specifier),
  };
}

/** The test of a file's main component is named after the file. */
function componentAt(cursor: Cursor): { component: Component; isMain: boolean } {
  const fileName = path.basename(cursor.file);
  const parsed = parseSource(cursor.file, cursor.text);
  if ('syntaxError' in parsed) {
    const { message, line } = parsed.syntaxError;
    throw new InsituError(`${fileName} has a syntax error on line ${line}: ${message}.`, {
      fix: 'Correct it first.',
    });
  }
  const all = findComponents(parsed.program);
  const exported = all.filter(({ exportedAs }) => exportedAs !== undefined);
  const main =
    exported.length === 1 ? exported[0] : exported.find(({ exportedAs }) => exportedAs === 'default');
  const component = all.find((each) => covers(each, cursor)) ?? main;
  if (!component) {
    throw new InsituError(`There is no component at the cursor in ${fileName}.`, {
      fix: 'Put the cursor inside one.',
    });
  }
  if (component.exportedAs === undefined) {
    throw new InsituError(`${fileName} does not export ${component.name ?? 'this component'}.`, {
      fix: 'Export it, so that a test can import it.',
    });
  }
  return { component, isMain: component === main };
}

/** Routes get their tests in a folder beside the router's, laid out alike. */
function folderFor(root: string, own: string): string | undefined {
  const routes = findRouterRoot(root);
  if (routes === undefined || !isInside(routes, own)) return own;
  const name = path.basename(routes) === FOLDER_FOR_ROUTES ? `route-${FOLDER_FOR_ROUTES}` : FOLDER_FOR_ROUTES;
  const folder = path.join(path.dirname(routes), name, path.relative(routes, own));
  return isInside(root, folder) && !isInside(routes, folder) ? folder : undefined;
}

/** JSX takes only a name that starts with a capital. */
function localName({ name, exportedAs }: Component, module: string): string {
  const words = ((exportedAs === 'default' ? name : exportedAs) ?? path.basename(module)).match(
    /[A-Za-z]\w*/g,
  );
  return (words ?? ['Subject']).map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

function testSource({ exportedAs, typeName, props }: Component, name: string, specifier: string): string {
  const attributes = props.map((prop) => ` ${prop.name}=${sampleOf(prop.name, prop.type)}`).join('');
  const tag = `<${name}${attributes} />`;
  const named = exportedAs === name ? name : `${exportedAs ?? ''} as ${name}`;
  const api = [
    'by',
    'describe',
    'element',
    'expect',
    ...(tag.includes('fn()') ? ['fn'] : []),
    'it',
    'render',
  ];
  // One that React knows by no name is found by a view around it.
  const [rendered, matcher] = typeName
    ? [tag, `by.type('${typeName}')`]
    : [`<View testID="subject">${tag}</View>`, "by.id('subject')"];
  return `${typeName ? '' : "import { View } from 'react-native';\n"}import { ${api.join(', ')} } from '${PACKAGE_NAME}';
import ${exportedAs === 'default' ? name : `{ ${named} }`} from '${specifier.replace(/['\\]/g, '\\$&')}';

describe('${name}', () => {
  it('renders', async () => {
    await render(${rendered});
    await expect(element(${matcher})).toExist();
  });
});
`;
}

function sampleOf(name: string, type: SyntaxNode | undefined): string {
  switch (type?.type) {
    case 'TSStringKeyword':
      return `"${name}"`;
    case 'TSNumberKeyword':
      return '{1}';
    case 'TSBooleanKeyword':
      return '{false}';
    case 'TSArrayType':
      return '{[]}';
    case 'TSFunctionType':
    case 'TSMethodSignature':
      return '{fn()}';
    case 'TSUnionType':
      return sampleOf(name, at(type, 'types', 0));
    case 'TSLiteralType': {
      const value = at(type, 'literal')?.value;
      if (value === undefined) return UNKNOWN;
      const json = JSON.stringify(value);
      return /^"[\w -]*"$/.test(json) ? json : `{${json}}`;
    }
    default:
      return UNKNOWN;
  }
}
