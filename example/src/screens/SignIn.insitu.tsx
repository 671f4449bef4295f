import { beforeEach, describe, expect, fn, it, render } from 'react-native-insitu';
import { signInPage } from '../../pages/signIn';
import { SignIn } from './SignIn';

describe('SignIn', () => {
  const onSignIn = fn();

  beforeEach(async () => {
    onSignIn.mockClear();
    await render(<SignIn onSignIn={onSignIn} />);
  });

  it('enables its button once both fields are filled', async () => {
    await signInPage.email.typeText('user@example.com');
    await expect(signInPage.submit).not.toBeEnabled();
    await signInPage.password.typeText('x');
    expect(await signInPage.submit.wait().forVisible().forEnabled().execute()).toBe(true);
  });

  it('can be filled in with the keyboard alone', async () => {
    await signInPage.email.typeText('user@example.com');
    await signInPage.email.tapReturnKey();
    await expect(signInPage.password).toBeFocused();
    await signInPage.password.typeText('open sesame');
    await signInPage.password.tapReturnKey();
    expect(onSignIn).toHaveBeenCalledWith('user@example.com');
  });

  it('says what is wrong until it is put right', async () => {
    await signInPage.signIn('user', 'short');
    await expect(signInPage.errors).toHaveCount(2);
    await signInPage.email.replaceText('user@example.com');
    await expect(signInPage.errors).toHaveText('Use 8 characters or more');
    expect(onSignIn).not.toHaveBeenCalled();
  });
});
