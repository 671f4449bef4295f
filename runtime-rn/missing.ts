/** Ends the name of a module that is mocked, and cannot itself be found or built for the target. */
export const MISSING = '?missing';
