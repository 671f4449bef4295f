import { NavigationContainer } from '@react-navigation/native';
import { createNativeStackNavigator, type NativeStackScreenProps } from '@react-navigation/native-stack';
import { initialWindowMetrics, SafeAreaProvider } from 'react-native-safe-area-context';
import { Catalog } from './screens/Catalog';
import { Checkout, type Order } from './screens/Checkout';
import { Receipt } from './screens/Receipt';
import { SignIn } from './screens/SignIn';
import { createShop, ShopContext, useShop } from './store';

type Routes = {
  SignIn: undefined;
  Catalog: undefined;
  Checkout: undefined;
  Receipt: Order;
};
type On<Name extends keyof Routes> = NativeStackScreenProps<Routes, Name>;

const Stack = createNativeStackNavigator<Routes>();
const store = createShop();

export function App() {
  return (
    <SafeAreaProvider initialMetrics={initialWindowMetrics}>
      <ShopContext value={store}>
        <NavigationContainer>
          <Screens />
        </NavigationContainer>
      </ShopContext>
    </SafeAreaProvider>
  );
}

function Screens() {
  const isSignedIn = useShop((shop) => shop.email !== undefined);
  const signIn = useShop((shop) => shop.signIn);
  const emptyCart = useShop((shop) => shop.emptyCart);

  return (
    <Stack.Navigator screenOptions={{ headerShown: false }}>
      {isSignedIn ? (
        <>
          <Stack.Screen name="Catalog">
            {({ navigation }: On<'Catalog'>) => (
              <Catalog onCheckout={() => navigation.navigate('Checkout')} />
            )}
          </Stack.Screen>
          <Stack.Screen name="Checkout">
            {({ navigation }: On<'Checkout'>) => (
              <Checkout
                onBack={() => navigation.goBack()}
                onOrder={(order) => {
                  navigation.replace('Receipt', order);
                  emptyCart();
                }}
              />
            )}
          </Stack.Screen>
          <Stack.Screen name="Receipt">
            {({ navigation, route }: On<'Receipt'>) => (
              <Receipt order={route.params} onDone={() => navigation.popToTop()} />
            )}
          </Stack.Screen>
        </>
      ) : (
        <Stack.Screen name="SignIn">{() => <SignIn onSignIn={signIn} />}</Stack.Screen>
      )}
    </Stack.Navigator>
  );
}
