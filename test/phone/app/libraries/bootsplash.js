/** react-native-bootsplash. Its splash screen stays until JavaScript hides it. */
export default ({ ui, settle, display }) => {
  let isVisible = true;
  void ui.call('getOverlay', 'splash').then((splash) => (isVisible = splash !== undefined));
  return {
    modules: {
      RNBootSplash: {
        getConstants: () => ({ darkModeEnabled: display.colorScheme === 'dark' }),
        isVisible: () => isVisible,
        hide() {
          isVisible = false;
          ui.post('setOverlay', 'splash', undefined);
          return settle(undefined);
        },
      },
    },
  };
};
