// Files of this package that are used by path.
import path from 'node:path';
import { canonicalPath } from '../common/paths.ts';

// This module is two folders below the package, both as source and when bundled into dist/host.
const DIST = canonicalPath(path.join(import.meta.dirname, '../../dist'));

export const RUNTIME_FOLDER = path.join(DIST, 'runtime');
export const PICTURE_WORKER = path.join(DIST, 'pictures', 'worker.cjs');
export const REVIEW_PAGE_FOLDER = path.join(DIST, 'review');
export const ISTANBUL = path.join(DIST, 'coverage', 'index.cjs');
export const FLOW_PARSER = path.join(DIST, 'flow', 'index.cjs');
