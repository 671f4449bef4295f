import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const ban = (regex, message) => ({ regex, message });
const vscode = ban('^vscode$', 'Only extension/editor may import vscode.');
const appCode = ban('runtime-rn/(?!protocol\\.ts$)', 'Node code sees the app through protocol.ts alone.');
const places = (...names) =>
  ban(`^(\\.\\./)+(${names.join('|')})/`, 'Imports run one way: see docs/architecture.md.');
const imports = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});
const inApp = [places('extension'), ban('^(node:|vscode)', 'This code runs inside the app.')];
const browser = ban('^puppeteer', 'Only targets/web may assume a browser.');

export default defineConfig(
  globalIgnores(['dist/', '**/.insitu/', 'test/release/format-*/']),
  js.configs.recommended,
  { files: ['**/*.{js,cjs,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['test/**/*.js'],
    languageOptions: { globals: globals.mocha },
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'ExpressionStatement > CallExpression > MemberExpression.callee[property.name=/^(rejects|doesNotReject)$/], ExpressionStatement > CallExpression > MemberExpression.callee[object.name="fc"]',
          message: 'Await it, or it cannot fail the test.',
        },
      ],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['extension/**/*.ts', '{runtime-rn,webview-ui}/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  imports(['extension/common/**'], vscode, places('editor', 'server', 'cli', 'engine', 'runtime-rn')),
  imports(
    ['extension/editor/**'],
    places('cli', 'engine', 'runtime-rn'),
    ban('/server/(?!protocol\\.ts$)', 'The editor sees the server through protocol.ts alone.'),
  ),
  imports(['extension/server/**'], vscode, places('editor', 'cli', 'runtime-rn')),
  imports(['extension/{cli,node}/**'], vscode, places('editor', 'server', 'runtime-rn')),
  imports(['extension/engine/**'], vscode, appCode, browser, places('editor', 'server', 'cli')),
  imports(['extension/engine/targets/web/**'], vscode, appCode, places('editor', 'server', 'cli')),
  imports(
    ['runtime-rn/**'],
    ...inApp,
    ban('platform/(dom|fabric)/', 'Reach the platform through platform/platform.ts.'),
  ),
  imports(
    ['webview-ui/**'],
    places('runtime-rn'),
    ban('^(node:|vscode)', 'This code runs in a web page.'),
    ban(
      '/extension/(?!common/review(Messages)?\\.ts$)',
      'The page sees its hosts through their messages alone.',
    ),
  ),
  imports(['runtime-rn/tape/**'], ...inApp, ban('^\\.\\./', "A plugin's code uses the public API alone.")),
  // Like the entry that the engine generates, this one picks its platform.
  imports(['runtime-rn/embed/**'], ...inApp),
);
