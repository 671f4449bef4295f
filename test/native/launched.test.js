import { describeLaunched } from './labs.js';

describeLaunched('ios');
