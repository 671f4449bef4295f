import { windowOf } from '../../common/display.js';
import { setText } from '../../common/text.js';

// componentNameByReactViewName.cpp
const RENAMED = {
  Text: 'Paragraph',
  SelectableText: 'SelectableParagraph',
  VirtualText: 'Text',
  ImageView: 'Image',
  AndroidHorizontalScrollView: 'ScrollView',
  RefreshControl: 'PullToRefreshView',
  MultilineTextInputView: 'TextInput',
  SinglelineTextInputView: 'TextInput',
};

export function componentName(viewName) {
  const name = viewName.replace(/^RCT/, '');
  return RENAMED[name] ?? name;
}

const paragraph = {
  holdsText: true,
  measure: ({ runs, props }, maxWidth, { fontScale }) =>
    setText(runs, { maxWidth, maxLines: props.numberOfLines, fontScale }),
};

const textInput = {
  holdsText: true,
  measure({ runs, props, state }, maxWidth, { fontScale }) {
    const text =
      (state.text ?? props.text ?? runs.map((run) => run.text).join('')) || props.placeholder || ' ';
    return setText([{ ...props, text }], { maxWidth, maxLines: props.multiline ? 0 : 1, fontScale });
  },
};

const fixedSize = (width, height) => ({ measure: () => ({ width, height }) });

const SHARED = {
  View: {},
  Image: {},
  ScrollView: {},
  Paragraph: paragraph,
  SelectableParagraph: paragraph,
  Text: {},
  RawText: {},
  DebuggingOverlay: {},
  LayoutConformance: {},
  VirtualView: {},
  ModalHostView: {
    isRoot: true,
    style(view, display) {
      const { width, height } = windowOf(display);
      return { position: 'absolute', width, height };
    },
  },
};

/**
 * The native views of a stock app. Each may have `measure(view, maxWidth, display)`,
 * `style(view, display)` for styles that native code imposes, and `onLayout(view)`.
 */
export const CORE_COMPONENTS = {
  android: {
    ...SHARED,
    AndroidTextInput: textInput,
    AndroidSwitch: fixedSize(47, 27),
    AndroidProgressBar: fixedSize(48, 48),
    AndroidHorizontalScrollContentView: {},
    AndroidSwipeRefreshLayout: {},
    AndroidDrawerLayout: {},
    SafeAreaView: { style: safeAreaPadding },
  },
  ios: {
    ...SHARED,
    TextInput: textInput,
    Switch: fixedSize(51, 31),
    ActivityIndicatorView: {},
    PullToRefreshView: {},
    InputAccessoryView: {},
    ScrollContentView: {},
    SafeAreaView: { style: safeAreaPadding },
  },
};

function safeAreaPadding(view, display) {
  const { top, bottom } = windowOf(display).insets;
  return { paddingTop: top, paddingBottom: bottom };
}

/** A paragraph's text, as runs with the attributes that each inherits. */
export function textRuns(view, inherited = {}) {
  const attributes = { ...inherited, tag: view.tag };
  for (const name of ['fontSize', 'lineHeight', 'color', 'allowFontScaling']) {
    if (name in view.props) attributes[name] = view.props[name];
  }
  return view.children.flatMap((child) => {
    if (child.name === 'RawText') return { ...attributes, text: child.props.text ?? '' };
    return child.name === 'Text' ? textRuns(child, attributes) : [];
  });
}
