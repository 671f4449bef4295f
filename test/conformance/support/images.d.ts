declare module '*.png' {
  const asset: number;
  export default asset;
}
