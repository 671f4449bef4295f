import { source } from '../support/project.js';

/** Rows are 60 points high. The one test's render has an element for each kind of locator. */
export const SHOP = source`
  import { Modal, Pressable, Text, TextInput, View } from 'react-native'; import { pause, render } from 'react-native-insitu';
  const row = { height: 60, fontSize: 20 };
  const Row = ({ id }) => <View testID={id}><Text style={row}>Remove</Text></View>;
  const Shop = () => (
    <View>
      <Pressable testID="buy" onPress={() => (globalThis.bought = true)}><Text style={row}>Buy</Text></Pressable>
      <Pressable role="button"><Text style={row}>Pay</Text></Pressable>
      <TextInput placeholder="Coupon" style={row} />
      <Row id="mug" /><Row id="jug" />
      <Text style={row}>Twin</Text><Text style={row}>Twin</Text>
    </View>
  );
  it('shows the shop', async () => {
    await render(<Shop />);
    await expect(element(by.text('Remove')).atIndex(1)).toBeVisible();
  });
`;

export const BEST_LOCATORS = [
  "element(by.id('buy'))",
  "element(by.role('button', { name: 'Pay' }))",
  "element(by.placeholder('Coupon'))",
  "element(by.text('Remove').withAncestor(by.id('mug')))",
  "element(by.text('Remove').withAncestor(by.id('jug')))",
  "element(by.text('Twin')).atIndex(0)",
  "element(by.text('Twin')).atIndex(1)",
];

/** Each line that is showing: its text, the notes after it, and whether all of it has a background. */
function readLines({ page }) {
  return page
    .locator('.editor-instance .monaco-editor')
    .first()
    .evaluate((editor) => {
      const { getComputedStyle } = editor.ownerDocument.defaultView;
      const at = (selector, top) =>
        [...editor.querySelectorAll(selector)].find((each) => each.style.top === top);
      const isOurs = '[class*="TextEditorDecorationType"]';
      return [...editor.querySelectorAll('.margin-view-overlays .line-numbers')].map((number) => {
        const { top } = number.parentElement.style;
        const line = at('.view-line', top);
        const notes = [...line.querySelectorAll(isOurs)].map(
          (each) => getComputedStyle(each, '::after').content,
        );
        const fills = [...at('.view-overlays > div', top).querySelectorAll(isOurs)];
        return {
          line: Number(number.textContent),
          text: line.textContent.replaceAll('\u00A0', ' ').trim(),
          note: notes
            .filter((note) => note !== 'none')
            .join(' ')
            .replaceAll('"', ''),
          isFilled: fills.some((each) => getComputedStyle(each).backgroundColor !== 'rgba(0, 0, 0, 0)'),
        };
      });
    });
}

export async function lineText(window, wanted) {
  return (await readLines(window)).find(({ line }) => line === wanted).text;
}

export async function notes(window) {
  return Object.fromEntries(
    (await readLines(window)).flatMap(({ line, note }) => (note ? [[line, note]] : [])),
  );
}

export async function highlightedLines(window) {
  return (await readLines(window)).flatMap(({ line, isFilled }) => (isFilled ? line : []));
}
