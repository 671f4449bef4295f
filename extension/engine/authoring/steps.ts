// Tells our asynchronous calls from other code by their shape, since there are no types to ask.
import { PACKAGE_NAME } from '../../common/project.ts';
import { withoutTypes, type SyntaxNode } from '../discovery/parse.ts';
import { at, isFunction, listAt, nameOf } from '../discovery/syntax.ts';
import type { Source } from './source.ts';

/** These also count on an imported page object, as little else has such methods. */
const TELLING_ACTION = /^(tap|multiTap|longPress|(type|replace|clear)Text|tap(Return|Backspace)Key)$/;
const OTHER_ACTION = /^(scroll|scrollTo|swipe|getAttributes)$/;
const LOCATOR_MATCHER =
  /^to(Exist|NotExist|MatchScreenshot|Be(Visible|NotVisible|Enabled|Focused)|Have(Text|Label|Id|Value|ToggleValue|Count|Layout))$/;
/** These wait only on a locator. */
const SNAPSHOT_MATCHER = /^toMatch(Inline)?Snapshot$/;
const DEVICE_ACTION =
  /^(launchApp|reloadReactNative|openURL|pressBack|set[A-Z]\w+|(dis|en)ableSynchronization)$/;
/** Projects re-export these from their helpers. Another module's `render` or `waitFor` may well be another thing. */
const FROM_ANY_MODULE = ['element', 'expect', 'device'];
const GLOBALS = [...FROM_ANY_MODULE, 'waitFor', 'jest'];

/** `element(by.id('a')).tap()` is `element`, `()`, `tap` and `()`. */
const CALL = '()';

export class Steps {
  /** Our exports by their local names. A whole module is `*`. */
  private readonly ours = new Map(GLOBALS.map((name) => [name, name]));
  private readonly imported = new Set<string>();
  /** What each name is declared as, anywhere in the file. A parameter could be anything. */
  private readonly values = new Map<string, (SyntaxNode | undefined)[]>();

  constructor({ places }: Source) {
    for (const { node } of places) {
      if (node.type === 'ImportDeclaration') this.noteImport(node);
      if (node.type === 'VariableDeclarator') this.noteValue(at(node, 'id'), at(node, 'init'));
      if (node.type === 'FunctionDeclaration') this.noteValue(at(node, 'id'), node);
      if (isFunction(node)) for (const param of listAt(node, 'params')) this.noteValue(param, undefined);
    }
  }

  /** What to call it, if it is one. */
  describe(call: SyntaxNode): string | undefined {
    const [root = '', ...links] = this.chainOf(call);
    if (links.at(-1) !== CALL) return undefined;
    const method = links.at(-2);
    if (method === undefined) return ['render', 'mount', 'pause'].includes(root) ? `${root}()` : undefined;
    if (['then', 'catch', 'finally'].includes(method)) return undefined;
    return this.isStep(root, links, method, call) ? `${method}()` : undefined;
  }

  private isStep(root: string, links: string[], method: string, call: SyntaxNode): boolean {
    switch (root) {
      case 'element':
        return TELLING_ACTION.test(method) || OTHER_ACTION.test(method) || links.includes('wait');
      case 'expect':
        if (SNAPSHOT_MATCHER.test(method) && this.isLocator(at(call, 'callee', 'object', 'arguments', 0)))
          return true;
        return LOCATOR_MATCHER.test(method) || links.some((link) => /^(resolves|rejects|poll)$/.test(link));
      case 'jest':
        return method.endsWith('Async');
      case 'device':
        return DEVICE_ACTION.test(method);
      case 'waitFor':
      case 'expectSpy':
        return true;
      case 'imported':
        return TELLING_ACTION.test(method) && !listAt(call, 'arguments').some(isFunction);
      default:
        return false;
    }
  }

  /** It starts with the name of our export, with `imported`, or with nothing that we know. */
  private chainOf(given: SyntaxNode | undefined, followed: string[] = []): string[] {
    const node = given && withoutTypes(given);
    if (node?.type === 'CallExpression') return [...this.chainOf(at(node, 'callee'), followed), CALL];
    if (node?.type === 'ArrowFunctionExpression') return this.chainOf(at(node, 'body'), followed);
    if (node?.type === 'MemberExpression') {
      const owner = this.chainOf(at(node, 'object'), followed);
      const member = (node.computed ? undefined : nameOf(at(node, 'property'))) ?? '';
      return owner.join() === '*' ? [member] : [...owner, member];
    }
    const name = nameOf(node) ?? '';
    const values = this.values.get(name);
    if (!values) return [this.ours.get(name) ?? (this.imported.has(name) ? 'imported' : '')];
    // Scopes are not told apart, so a name counts only if it is a locator wherever it is declared.
    const isLocator =
      !followed.includes(name) && values.every((value) => this.isLocator(value, [...followed, name]));
    return [isLocator ? 'element' : ''];
  }

  private isLocator(value: SyntaxNode | undefined, followed: string[] = []): boolean {
    return this.chainOf(value, followed)[0] === 'element';
  }

  private noteImport(declaration: SyntaxNode): void {
    const isOurs = at(declaration, 'source')?.value === PACKAGE_NAME;
    for (const specifier of listAt(declaration, 'specifiers')) {
      const local = nameOf(at(specifier, 'local')) ?? '';
      const original = nameOf(at(specifier, 'imported')) ?? '*';
      this.imported.add(local);
      if (isOurs || FROM_ANY_MODULE.includes(original)) this.ours.set(local, original);
      else this.ours.delete(local);
    }
  }

  private noteValue(id: SyntaxNode | undefined, value: SyntaxNode | undefined): void {
    const name = nameOf(id);
    if (name !== undefined) this.values.set(name, [...(this.values.get(name) ?? []), value]);
  }
}
