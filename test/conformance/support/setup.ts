import { beforeEach } from 'react-native-insitu';
import { state } from './state';

state.setupRuns += 1;

beforeEach(() => {
  state.setupHookRuns += 1;
});
