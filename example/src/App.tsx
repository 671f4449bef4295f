import { NavigationContainer } from '@react-navigation/native';
import { createNativeStackNavigator } from '@react-navigation/native-stack';
import { initialWindowMetrics, SafeAreaProvider } from 'react-native-safe-area-context';
import { Catalog } from './screens/Catalog';
import { Checkout, type Order } from './screens/Checkout';
import { Receipt } from './screens/Receipt';
import { SignIn } from './screens/SignIn';
import { createShop, ShopContext, useShop } from './store';

const Stack = createNativeStackNavigator<{
  SignIn: undefined;
  Catalog: undefined;
  Checkout: undefined;
  Receipt: Order;
}>();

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
            {({ navigation }) => <Catalog onCheckout={() => navigation.navigate('Checkout')} />}
          </Stack.Screen>
          <Stack.Screen name="Checkout">
            {({ navigation }) => (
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
            {({ navigation, route }) => <Receipt order={route.params} onDone={() => navigation.popToTop()} />}
          </Stack.Screen>
        </>
      ) : (
        <Stack.Screen name="SignIn">{() => <SignIn onSignIn={signIn} />}</Stack.Screen>
      )}
    </Stack.Navigator>
  );
}
