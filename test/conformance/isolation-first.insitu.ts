import { checkAndLeaveAMess } from './support/isolation';

checkAndLeaveAMess('first');
