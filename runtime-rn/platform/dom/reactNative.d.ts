// On the web this name resolves to react-native-web, which has no types for what we use of it.
declare module 'react-native' {
  export const AssetRegistry: Record<'registerAsset' | 'getAssetByID', unknown>;
  export const AppRegistry: {
    registerComponent(name: string, provider: () => unknown): void;
    runApplication(name: string, options: { rootTag: Element }): void;
  };
  export const Linking: { emit(type: 'url', event: { url: string }): void };
}
