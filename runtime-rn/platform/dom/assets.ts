// Stands in for React Native's asset registry, so that `require('./logo.png')` reaches react-native-web's Image.
import { AssetRegistry } from 'react-native';

export const { registerAsset, getAssetByID } = AssetRegistry;
