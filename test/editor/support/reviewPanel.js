/** The review's tab in a window. */
export class ReviewPanel {
  constructor({ page, webview }) {
    this.tab = page.locator('.tab').filter({ hasText: /^Screenshots/ });
    this.content = webview;
  }

  /** Such as `in-stock: Accepted`, with `changed` in place of a share. */
  async rows() {
    const rows = await this.content
      .getByRole('option')
      .evaluateAll((all) =>
        all.map((row) => ['.name', '.amount'].map((part) => row.querySelector(part).textContent).join(': ')),
      );
    return rows.map((row) => row.replace(/: [^:]*%$/, ': changed'));
  }

  button(name) {
    return this.content.getByRole('button', { name, exact: true });
  }

  heading(name) {
    return this.content.getByRole('heading', { name, exact: true });
  }

  /** The widths in pixels of the pictures that are being compared. One that did not load has none. */
  pictureWidths() {
    return this.content.locator('main img').evaluateAll((all) => all.map((each) => each.naturalWidth));
  }
}
