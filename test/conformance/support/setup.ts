import { beforeEach, jest } from 'react-native-insitu';
import { state } from './state';

jest.mock('../jest/support/tracking', () => ({ tracker: 'from the setup file' }));

state.setupRuns += 1;

beforeEach(() => {
  state.setupHookRuns += 1;
});
