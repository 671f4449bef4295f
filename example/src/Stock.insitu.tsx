import { http, HttpResponse } from 'msw';
import { setupServer } from 'msw/native';
import { afterEach, beforeAll, by, describe, element, expect, it, render } from 'react-native-insitu';
import { bowl, mug } from './products';
import { Stock } from './Stock';

const API = 'https://kiln.invalid';
const server = setupServer(
  http.get(`${API}/stock/:id`, ({ params }) => HttpResponse.json({ count: params.id === mug.id ? 3 : 0 })),
);
const stock = element(by.id('stock'));

describe('Stock', () => {
  beforeAll(() => server.listen({ onUnhandledRequest: 'error' }));
  afterEach(() => server.resetHandlers());

  it('shows what the server has', async () => {
    const { rerender } = await render(<Stock api={API} product={mug} />);
    await expect(stock).toHaveText('3 in stock');
    await rerender(<Stock api={API} product={bowl} />);
    await expect(stock).toHaveText('Sold out');
  });

  it('says so when the server fails', async () => {
    server.use(http.get(`${API}/stock/:id`, () => new HttpResponse(null, { status: 500 })));
    await render(<Stock api={API} product={mug} />);
    await expect(stock).toHaveText('We could not check the shelves');
  });
});
