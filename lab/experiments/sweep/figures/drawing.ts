import { markup, type Markup } from '../report/markup';

export const INK = '#1f242c';
export const GRID = '#e4e4e0';
/** A generous mean width of a letter at the figures' 12 px, as SVG cannot measure text. */
const LETTER_WIDTH = 6.8;

/** Okabe and Ito's palette without its yellow, which is faint on white. */
const COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const DASHES = ['none', '6 3', '1.5 3'];
const MARKERS = [
  'M-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0',
  'M-3.2-3.2h6.4v6.4h-6.4z',
  'M0-4.4L4.2 3.2H-4.2z',
  'M0-4.5L4.5 0L0 4.5L-4.5 0z',
  'M0 4.4L4.2-3.2H-4.2z',
];

/** Markers differ as well as colours, so that series can be told apart in grey. */
export function styleOf(series: number) {
  const color = COLORS[series % COLORS.length];
  return {
    color,
    dash: DASHES[Math.floor(series / COLORS.length) % DASHES.length],
    marker: (x: number, y: number, hint?: string) =>
      markup`<path transform="translate(${x} ${y})" d="${MARKERS[series % MARKERS.length]}" fill="${color}">${hint !== undefined && markup`<title>${hint}</title>`}</path>`,
  };
}

export function widthOf(...texts: string[]): number {
  return LETTER_WIDTH * Math.max(0, ...texts.map((text) => text.length));
}

/** Cuts out the middle, as paths and lists of settings tend to differ at their ends. */
export function fit(text: string, letters: number): string {
  const signs = [...text];
  if (signs.length <= letters) return text;
  const half = Math.floor((letters - 1) / 2);
  return [...signs.slice(0, half), '…', ...signs.slice(-half)].join('');
}

export function label(x: number, y: number, text: string, anchor = 'middle', fill = INK): Markup {
  return markup`<text x="${x}" y="${y + 4}" text-anchor="${anchor}" fill="${fill}">${text}</text>`;
}

export function axisTitle(x: number, y: number, text: string, degrees = 0): Markup {
  return markup`<text transform="translate(${x} ${y}) rotate(${degrees})" y="4" text-anchor="middle" font-size="13" fill="${INK}">${text}</text>`;
}

export function stroke(path: Markup, color: string, width = 1, dash = 'none'): Markup {
  return markup`<path d="${path}" fill="none" stroke="${color}" stroke-width="${width}" stroke-dasharray="${dash}"/>`;
}

/** A file of its own, with plain attributes only, which every drawing program reads. */
export function svgDocument(width: number, height: number, title: string, body: Markup): Markup {
  const top = title === '' ? 0 : 24;
  const heading = fit(title, Math.floor(width / 7.5));
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height + top}" viewBox="0 0 ${width} ${height + top}" font-family="Helvetica, Arial, sans-serif" font-size="12">
<rect width="${width}" height="${height + top}" fill="#fff"/>
${title !== '' && markup`<text x="${width / 2}" y="16" text-anchor="middle" font-size="13" font-weight="bold" fill="${INK}">${heading}</text>`}
<g transform="translate(0 ${top})">${body}</g></svg>
`;
}
