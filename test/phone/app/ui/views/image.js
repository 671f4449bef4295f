import { PNG } from 'pngjs';

/** Only PNG is decoded. Any other picture that can be fetched loads as one grey pixel. */
export async function loadImage(network, uri) {
  let bytes = Buffer.from(/^data:[^,]*;base64,(.*)$/s.exec(uri)?.[1] ?? '', 'base64');
  if (!uri.startsWith('data:')) {
    const { status, body } = await network.request({ url: uri });
    if (status !== 200) throw new Error(`Unexpected HTTP code ${status} for ${uri}`);
    bytes = body;
  }
  if (bytes.toString('latin1', 1, 4) === 'PNG') return PNG.sync.read(bytes);
  return { width: 1, height: 1, data: Buffer.from([128, 128, 128, 255]) };
}

export class Image {
  bitmap;
  #view;
  #screen;
  #uri;

  constructor(view, screen) {
    this.#view = view;
    this.#screen = screen;
  }

  didMount() {
    const { source, src } = this.#view.props;
    const uri = [source ?? src].flat()[0]?.uri;
    if (uri === this.#uri) return;
    [this.#uri, this.bitmap] = [uri, undefined];
    if (uri) void this.#load(uri);
  }

  async #load(uri) {
    // Android reports only to an image that has a load callback (Image.android.js).
    const isHeard = () =>
      uri === this.#uri && (this.#screen.platform === 'ios' || this.#view.props.shouldNotifyLoadEvents);
    const emit = (type, payload = {}) => isHeard() && this.#screen.emit(this.#view, type, payload);
    emit('topLoadStart');
    try {
      const bitmap = await loadImage(this.#screen.network, uri);
      if (uri === this.#uri) this.bitmap = bitmap;
      emit('topLoad', { source: { uri, width: bitmap.width, height: bitmap.height } });
    } catch (error) {
      emit('topError', { error: error.message });
    }
    emit('topLoadEnd');
  }
}
