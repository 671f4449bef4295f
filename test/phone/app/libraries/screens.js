const VIEWS = `RNSScreen RNSModalScreen RNSScreenStack RNSScreenContainer RNSScreenNavigationContainer
  RNSScreenContentWrapper RNSScreenFooter RNSScreenStackHeaderConfig RNSScreenStackHeaderSubview RNSSearchBar
  RNSFullWindowOverlay RNSSafeAreaView RNSScrollViewMarker`.split(/\s+/);

/** react-native-screens. A stack shows its top screen at once, with no transition and no native header. */
export default () => ({
  modules: { RNSModule: {} },
  views: Object.fromEntries(VIEWS.map((name) => [name, {}])),
});
