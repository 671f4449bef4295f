declare module 'not-installed' {
  export const answer: number;
}

declare module 'invariant' {
  export default function invariant(condition: boolean, message: string): void;
}
