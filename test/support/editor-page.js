// Reading the sidebar and the glass in an editor's page.

const HOSTILE = '<img src=x onerror=alert(1)>$t(tab)';

const card = (page, name) => page.locator('.vfd-sidebar').getByRole('region', { name, exact: true });

/** The lit dots of a glass that is `columns` dots wide, as "x,y", from its pixels. */
function litDots(canvas, columns) {
  return canvas.evaluate((element, columns) => {
    const { data, width, height } = element
      .getContext('2d')
      .getImageData(0, 0, element.width, element.height);
    const pitch = width / columns;
    const lit = [];
    for (let y = 0; y < height; y += pitch) {
      for (let x = 0; x < width; x += pitch) {
        if (data[(y * width + x) * 4 + 1] > 128) lit.push(`${x / pitch},${y / pitch}`);
      }
    }
    return lit;
  }, columns);
}

module.exports = { HOSTILE, card, litDots };
