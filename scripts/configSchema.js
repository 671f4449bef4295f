// The JSON schema of insitu.config.json: its shape from the validator, and its descriptions from the public types.
import path from 'node:path';
import { toJsonSchema } from '@valibot/to-json-schema';
import { build } from 'esbuild';
import ts from 'typescript';

const FOLDER = path.join(import.meta.dirname, '../extension/engine/config');

export async function configSchema() {
  // Checks that are functions have no counterpart, and are left to the run.
  const schema = toJsonSchema(await loadValidator(), { typeMode: 'output', errorMode: 'ignore' });
  describe(schema);
  // VS Code's own two keys: the config's reader allows both.
  return { ...schema, title: 'Insitu config', allowComments: true, allowTrailingCommas: true };
}

async function loadValidator() {
  const { outputFiles } = await build({
    entryPoints: [path.join(FOLDER, 'schema.ts')],
    bundle: true,
    write: false,
    platform: 'node',
    format: 'esm',
    mainFields: ['module', 'main'],
  });
  return (await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`)).configSchema;
}

function describe(root) {
  const file = path.join(FOLDER, 'public.ts');
  const program = ts.createProgram([file], { lib: ['lib.es5.d.ts'], types: [], strict: true });
  const checker = program.getTypeChecker();
  const membersOf = (type) => (type.isUnion() ? type.types : [type]);

  /** `types` are all that the value could be. */
  function visit(schema, types) {
    if (typeof schema !== 'object') return;
    if (schema.$ref) visit(root.$defs[path.posix.basename(schema.$ref)], types);
    for (const option of schema.oneOf ?? schema.anyOf ?? []) visit(option, types);
    visit(schema.items, types.flatMap((type) => type.getNumberIndexType() ?? []).flatMap(membersOf));
    visit(
      schema.additionalProperties,
      types.flatMap((type) => type.getStringIndexType() ?? []).flatMap(membersOf),
    );
    for (const [name, property] of Object.entries(schema.properties ?? {})) {
      const symbols = types.flatMap((type) => type.getProperty(name) ?? []);
      const comment = ts.displayPartsToString(symbols[0]?.getDocumentationComment(checker));
      if (comment) property.markdownDescription = property.description = comment.replace(/\s+/g, ' ');
      visit(property, symbols.map((symbol) => checker.getTypeOfSymbol(symbol)).flatMap(membersOf));
    }
  }

  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  visit(root, [checker.getDeclaredTypeOfSymbol(exported.find(({ name }) => name === 'Config'))]);
}
