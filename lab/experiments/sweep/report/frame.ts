// What the reports of sweeps and hunts have in common.
import { showCount } from '../../../input/check/values';
import { Markup, markup } from './markup';
import { STYLE } from './style';

/** One file with no script, which fetches nothing. */
export function framedPage(title: string, command: string, body: Markup): Markup {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${title} · Chladni ${command}</title><style>${STYLE}</style></head>
<body><main>
<h1>${title}</h1>
${body}
</main></body></html>
`;
}

export function factList(counts: Readonly<Record<string, number>>): Markup {
  return markup`<dl>${Object.entries(counts).map(([name, count]) => markup`<div><dt>${name}<dd>${showCount(count)}</div>`)}</dl>`;
}

export function svgFigure(file: string, caption: string, svg: string): Markup {
  const data = `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
  return markup`<figure>${new Markup(svg)}<figcaption><span class="quiet">${caption}</span>
<a download="${file}" href="${data}">Download SVG</a></figcaption></figure>\n`;
}
