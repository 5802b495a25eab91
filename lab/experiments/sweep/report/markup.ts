/** HTML that is safe to embed as it is. */
export class Markup {
  constructor(readonly text: string) {}
}

type Content = Markup | string | false | undefined | readonly Content[];

/** A template tag that escapes every value but other `Markup`, so users' text stays text. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.reduce((text, part, at) => text + render(values[at - 1]) + part));
}

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (content === false || content === undefined) return '';
  if (typeof content !== 'string') return content.map(render).join('');
  return content
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');
}
