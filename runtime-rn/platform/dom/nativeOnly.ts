const PUBLIC_NAME = /^([A-Z]|requireNative|codegenNative)/;
const USE_OF_UNDEFINED = /of undefined|is not a (function|constructor)|got: undefined/;

/**
 * An export that react-native-web lacks reads as undefined and fails later, under another name.
 * It must stay undefined, because libraries test for it; so remember the last one read, to name it then.
 */
export function watchNativeOnlyExports(reactNative: object): (message: string) => string | undefined {
  let missing: string | undefined;
  const recorder = new Proxy(Object.prototype, {
    get(target, key, receiver): unknown {
      if (typeof key === 'string' && PUBLIC_NAME.test(key)) missing = key;
      return Reflect.get(target, key, receiver);
    },
  });
  Reflect.setPrototypeOf(reactNative, recorder);

  return (message) => {
    const name = missing;
    missing = undefined;
    if (name === undefined || !USE_OF_UNDEFINED.test(message)) return undefined;
    return (
      `\`${name}\` was imported from react-native, but it is native-only: react-native-web does not have it. ` +
      'Run this test on Android or iOS (name the file *.insitu.native.tsx), or add a .web version of the module that uses it.'
    );
  };
}
