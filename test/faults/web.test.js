import { faultsOn } from './faults.js';
import { describeFaults } from './quick.js';

describeFaults('web', faultsOn('web'), {
  'drop the socket before the hello': {
    fault: 'drop the socket',
    tick: 1,
    files: ['sound.insitu.tsx'],
    status: 'passed',
  },
  'Ctrl+C, which exits with 130 and a report': {
    fault: 'cancel',
    host: 'cli',
    tick: 20,
    status: 'cancelled',
  },
});
