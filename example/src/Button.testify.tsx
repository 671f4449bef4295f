import { View } from 'react-native';
import { by, createRegistry, element } from 'react-native-insitu';
import { Button } from './Button';

const screenshot = { of: element(by.id('mat')) };

export default createRegistry(
  {
    'Button/Plain': { render: () => <Button label="Sign in" />, screenshot },
    'Button/With a total': { render: () => <Button label="Pay" amount={4200} />, screenshot },
    'Button/Disabled': { render: () => <Button label="Pay" disabled />, screenshot },
  },
  {
    wrapper: (children) => (
      <View testID="mat" style={{ padding: 16 }}>
        {children}
      </View>
    ),
  },
);
