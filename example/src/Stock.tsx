import { useEffect, useState } from 'react';
import { Text } from 'react-native';
import type { Product } from './products';
import { typography } from './theme';

async function describeStock(api: string, { id }: Product): Promise<string> {
  const response = await fetch(`${api}/stock/${id}`);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  const { count } = (await response.json()) as { count: number };
  return count > 0 ? `${count} in stock` : 'Sold out';
}

/** For a shop that has a server, at `api`. */
export function Stock({ api, product }: { api: string; product: Product }) {
  const [text, setText] = useState('Checking the shelves…');
  useEffect(() => {
    let isShown = true;
    void describeStock(api, product)
      .catch(() => 'We could not check the shelves')
      .then((found) => isShown && setText(found));
    return () => void (isShown = false);
  }, [api, product]);

  return (
    <Text testID="stock" style={typography.caption}>
      {text}
    </Text>
  );
}
