import { http, HttpResponse } from 'msw';
import { setupServer } from 'msw/native';
import { afterEach, beforeAll, describe, expect, it, jest } from 'react-native-insitu';

/** The one server that every target can reach. Stacks name it. */
const ORIGIN = /http:\/\/[^/]+/.exec(new Error().stack ?? '')?.[0] ?? '';

const server = setupServer(
  http.get(`${ORIGIN}/stock/:item`, ({ params, request }) =>
    HttpResponse.json({
      item: params.item,
      size: new URL(request.url).searchParams.get('size'),
      price: '9 €',
    }),
  ),
  http.post(`${ORIGIN}/orders`, async ({ request }) =>
    HttpResponse.json(await request.json(), { status: 201 }),
  ),
);

function askByXhr(path: string, body?: string): Promise<[number, string]> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.onload = () => resolve([request.status, request.responseText]);
    request.onerror = () => reject(new Error('The request failed.'));
    request.open(body === undefined ? 'GET' : 'POST', ORIGIN + path);
    request.send(body);
  });
}

// The server is left open on purpose: the files that follow have to get the real network back.
describe('msw/native', () => {
  beforeAll(() => server.listen({ onUnhandledRequest: 'bypass' }));
  afterEach(() => {
    server.resetHandlers();
    jest.useRealTimers();
  });

  it('answers fetch, with a body', async () => {
    const response = await fetch(`${ORIGIN}/stock/mug?size=small`);
    expect(await response.json()).toEqual({ item: 'mug', size: 'small', price: '9 €' });
  });

  it('reads what was sent', async () => {
    const response = await fetch(`${ORIGIN}/orders`, { method: 'POST', body: '{"mugs":2}' });
    expect([response.status, await response.json()]).toEqual([201, { mugs: 2 }]);
  });

  it('answers XMLHttpRequest', async () => {
    expect(await askByXhr('/stock/bowl')).toEqual([200, '{"item":"bowl","size":null,"price":"9 €"}']);
    expect(await askByXhr('/orders', '"größer"')).toEqual([201, '"größer"']);
  });

  it("takes a test's own handlers: a plain Response, and a network error", async () => {
    server.use(
      http.get(`${ORIGIN}/stock/vase`, () => new Response('Sold out', { status: 410 })),
      http.get(`${ORIGIN}/stock/jug`, () => HttpResponse.error()),
    );
    const response = await fetch(`${ORIGIN}/stock/vase`);
    expect([response.status, await response.text()]).toEqual([410, 'Sold out']);
    await expect(fetch(`${ORIGIN}/stock/jug`)).rejects.toThrow();
  });

  it('lets other requests through, also under fake timers', async () => {
    jest.useFakeTimers();
    expect(await (await fetch(`${ORIGIN}/status`)).text()).toBe('packager-status:running');
  });
});
