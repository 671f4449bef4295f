declare module 'not-installed' {
  export const answer: number;
}
