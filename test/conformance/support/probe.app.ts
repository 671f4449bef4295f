import type { AppPlugin } from 'react-native-insitu';

declare module 'react-native-insitu' {
  interface Plugins {
    probe: { heard(): string[]; options(): unknown; nextShout(): Promise<unknown[]> };
  }
}

const probe: AppPlugin = ({ options, modify, register, subscribe }) => {
  const heard: string[] = [];
  modify('setup', () => heard.push('setup, second'));
  modify('setup', () => Promise.resolve().then(() => heard.push('setup, first')), { order: -1 });
  modify('file.before', ({ file }) => heard.push(`file ${file.replace(/.*\//, '')}`));
  modify('test.before', ({ ancestorTitles, title }) =>
    heard.push(`before ${[...ancestorTitles, title].join(' > ')}`),
  );
  modify('test.after', ({ status }) => heard.push(`after: ${status}`));

  register('heard', () => heard);
  register('options', () => options);
  register('nextShout', () => new Promise((resolve) => subscribe('shouted', (...args) => resolve(args))));
};

export default probe;
