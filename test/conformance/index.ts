// The entry that `device.launchApp()` evaluates for the tests in own-app/.
import { AppRegistry } from 'react-native';
import { App } from './own-app/App';

AppRegistry.registerComponent('App', () => App);
