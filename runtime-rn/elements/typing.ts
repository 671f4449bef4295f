import { platform } from '../platform/platform.ts';
import type { Field, View } from '../platform/screen.ts';
import type { InputOptions } from '../types/elements.ts';
import { describeView } from './explain.ts';
import type { Query } from './query.ts';
import { reach } from './reach.ts';
import { Unmet, type Step } from './step.ts';
import { hold, isReal, putDown, sendReal } from './touches.ts';
import { allViews, wrapperProp } from './views.ts';

const KEY_NAMES: Record<string, string | undefined> = { '\n': 'Enter', '\b': 'Backspace' };

/** A testID is often on the box around the input. */
function editableInputIn(view: View): View | Unmet {
  const [input, another] = allViews([view]).filter((each) => each.field);
  if (!input || another)
    return new Unmet(() => `${describeView(view)} is not a TextInput, and does not hold exactly one.`);
  return input.field?.editable ? input : new Unmet(() => 'it is not editable.');
}

/** Taps the input as a person would, unless it has the focus already. */
async function focus(
  step: Step,
  query: Query,
  options: InputOptions,
): Promise<{ view: View; field: Field; isSelected: boolean }> {
  const real = isReal(options);
  const { target, point, finger } = await reach(step, query, { within: editableInputIn }, (found) => ({
    ...found,
    finger: found.target.focused || real ? undefined : putDown(found),
  }));
  const { field } = target;
  if (!field) throw step.error('lost its TextInput.');

  const isSelected = finger !== undefined && wrapperProp(target, 'selectTextOnFocus') === true;
  if (finger) await hold(step, finger, () => Promise.resolve());
  else if (!target.focused)
    await sendReal(step, { kind: 'press', ...platform().screen.toDevice(point), duration: 0, times: 1 });
  if (!target.focused) field.focus();
  // So that onFocus comes before the first key.
  await step.idle();
  return { view: target, field, isSelected };
}

/** `\n` is the return key, and `\b` is backspace. */
export async function typeText(step: Step, query: Query, text: string, options: InputOptions): Promise<void> {
  const { view, isSelected } = await focus(step, query, options);
  if (isReal(options)) return sendReal(step, { kind: 'keys', text });

  for (const [index, character] of Array.from(text).entries()) {
    // An app may react to a key by locking the field, or by moving on to the next, as in a row of digit boxes.
    const current = view.focused ? view : allViews().find((each) => each.field && each.focused);
    if (!current?.field?.editable)
      throw step.error(`could not type '${character}': no editable TextInput has the focus any more.`);
    pressKey(current.field, index === 0 && isSelected && character !== '\n' ? '' : current.text, character);
    await step.settle();
  }
}

function pressKey(field: Field, before: string, character: string): void {
  if (character === '\n' && field.submit()) return;
  const after = character === '\b' ? Array.from(before).slice(0, -1).join('') : before + character;
  const isTooLong = character !== '\b' && after.length > (field.maxLength ?? Infinity);
  field.edit(isTooLong ? before : after, KEY_NAMES[character] ?? character);
}

/** As a paste over all of the text would. */
export async function replaceText(step: Step, query: Query, text: string): Promise<void> {
  const { field } = await focus(step, query, { input: 'in-app' });
  field.edit(text.slice(0, field.maxLength));
  await step.settle();
}
