import { by, element } from 'react-native-insitu';

export const signInPage = {
  email: element(by.label('Email')),
  password: element(by.label('Password')),
  submit: element(by.role('button', { name: 'Sign in' })),
  errors: element(by.role('alert')),

  async signIn(email: string, password: string) {
    await this.email.typeText(email);
    await this.password.typeText(password);
    await this.submit.tap();
  },
};
