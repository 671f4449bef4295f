import { fn, type Scenarios } from 'react-native-insitu';
import { catalogPage } from '../../pages/catalog';
import { mug } from '../products';
import { Catalog } from './Catalog';
import { SignIn } from './SignIn';

// Each entry is rendered alone, and compared with its baseline.
export default {
  'Sign in': () => <SignIn onSignIn={fn()} />,
  'Catalog/Empty cart': () => <Catalog />,
  'Catalog/One mug': { render: () => <Catalog />, waitFor: () => catalogPage.add(mug) },
} satisfies Scenarios;
