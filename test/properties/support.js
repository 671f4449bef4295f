import * as fc from 'fast-check';

/** `PROPERTY_SEED=n npm test -- test/properties` tries other cases, and `PROPERTY_SCALE=n` more of them. */
export function holds(numRuns, ...arbitrariesAndCheck) {
  const { PROPERTY_SEED: seed = 1, PROPERTY_SCALE: scale = 1 } = process.env;
  return fc.assert(fc.property(...arbitrariesAndCheck), { seed: Number(seed), numRuns: numRuns * scale });
}
