// The hooks of `modify`, and what each must leave behind.
import * as v from 'valibot';
import { runPluginCode, type Owner } from './blame.ts';
import type { Modifiable } from './public.ts';

type Hook = (value: unknown) => unknown;

const options = v.pipe(
  v.unknown(),
  v.check((value) => !holdsFunction(value)),
);
const babelEntries = v.optional(
  v.array(v.union([v.string(), v.strictTuple([v.string(), v.optional(options)])])),
);

const SHAPES: Record<keyof Modifiable, [v.GenericSchema, string]> = {
  'metro.config': [
    v.object({
      projectRoot: v.string(),
      watchFolders: v.array(v.string()),
      resolver: v.object({ platforms: v.array(v.string()), nodeModulesPaths: v.array(v.string()) }),
      transformer: v.object({ babelTransformerPath: v.string() }),
      serializer: v.object({ getPolyfills: v.function() }),
      server: v.object({ rewriteRequestUrl: v.function() }),
    }),
    'the whole config that it was given, with its changes',
  ],
  babel: [
    v.strictObject({ plugins: babelEntries, presets: babelEntries }),
    "{ plugins, presets }, each a list of names or paths, alone or with options as in ['name', { loose: true }]. Babel runs in other processes, so none can be a function",
  ],
  globs: [v.array(v.pipe(v.string(), v.nonEmpty())), "a list of patterns, such as ['**/*.device.ts']"],
  runners: [
    v.array(
      v.strictObject({ module: v.string(), tests: v.array(v.string()), subtest: v.optional(v.string()) }),
    ),
    "a list such as [{ module: 'my-runner', tests: ['default'] }]",
  ],
};

function holdsFunction(value: unknown): boolean {
  return (
    typeof value === 'function' ||
    (typeof value === 'object' && Object.values(value ?? {}).some(holdsFunction))
  );
}

export class Modifiers {
  private readonly hooks: { owner: Owner; name: string; hook: Hook; order: number }[] = [];

  add(owner: Owner, name: string, hook: Hook, order: unknown = 0): void {
    if (!Object.hasOwn(SHAPES, name))
      throw new TypeError(`modify() knows no '${name}' in Node. It takes ${Object.keys(SHAPES).join(', ')}.`);
    if (typeof order !== 'number' || Number.isNaN(order))
      throw new TypeError(`modify('${name}') needs an order that is a number.`);
    this.hooks.push({ owner, name, hook, order });
  }

  async apply<Value>(name: keyof Modifiable, initial: Value): Promise<Value> {
    const [schema, wanted] = SHAPES[name];
    const hooks = this.hooks.filter((each) => each.name === name).sort((a, b) => a.order - b.order);
    let value = initial;
    for (const { owner, hook } of hooks) {
      await runPluginCode(owner, `in modify('${name}')`, async () => {
        value = ((await hook(value)) ?? value) as Value;
        if (!v.is(schema, value)) throw new Error(`it must return ${wanted}.`);
      });
    }
    return value;
  }
}
