/** Opens the harness in a small window, and serves these files beside it. A picture is rows of letters. */
export async function openWith(open, files, options) {
  const page = await open("test/browser/harness.html", {
    viewport: { width: 120, height: 80 },
    ...options,
  });
  for (const [name, file] of Object.entries(files)) {
    const body = name.endsWith(".png")
      ? await pngOf(page, file)
      : typeof file === "string"
        ? file
        : JSON.stringify(file);
    await page.route(
      (url) => decodeURIComponent(url.pathname).endsWith(`/${name}`),
      (route) => route.fulfill({ body }),
    );
  }
  await page.evaluate((colours) => {
    const letters = new Map(Object.entries(colours).map(([letter, colour]) => [colour, letter]));
    /** A frame as rows of letters, with `?` for any other colour. */
    window.letters = (milliseconds) =>
      shoot(milliseconds).map((row) => row.map((colour) => letters.get(colour) ?? "?").join(""));
  }, COLOURS);
  return page;
}

const COLOURS = {
  r: "#ff0000",
  g: "#00ff00",
  b: "#0000ff",
  w: "#ffffff",
  m: "#ff00ff",
  ".": "#000000",
};

async function pngOf(page, rows) {
  const bytes = await page.evaluate(
    async ([rows, colours]) => {
      const blob = await paint(rows[0].length, rows.length, (x, y) => colours[rows[y][x]]);
      return [...new Uint8Array(await blob.arrayBuffer())];
    },
    [rows, COLOURS],
  );
  return Buffer.from(bytes);
}
