export const tracker: string = 'real';
