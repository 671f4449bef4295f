import { describePhoneScreenshots } from './phones.js';

describePhoneScreenshots('ios');
