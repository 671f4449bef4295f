import { jest } from 'react-native-insitu';

export const send = jest.fn((to: string) => `kept back from ${to}`);
