declare module 'picomatch' {
  function picomatch(patterns: string[]): (path: string) => boolean;
  export default picomatch;
}
