const KEYWORDS = `asm auto bool break case char const continue default do double else enum extern false
  float for goto if inline int long main memcpy memset NULL offsetof ram Ram register restrict return
  short signed sizeof static struct switch true typedef typeof union unsigned void volatile while F_CPU`;

const STANDARD = /^(\w+_t|(U?INT|SIZE|PTRDIFF|WCHAR|WINT|SIG_ATOMIC)\w*_(MAX|MIN|C|WIDTH))$/;

/** The user's names, changed only where C or the runtime has a use for one. */
export class Names {
  private readonly reserved: Set<string>;
  private readonly given = new Set<string>();

  constructor(runtimeNames: readonly string[]) {
    this.reserved = new Set([...KEYWORDS.split(/\s+/), ...runtimeNames]);
  }

  /** For a variable, a member or a label, none of which may have a name in `taken`. */
  local(wanted: string, taken: { has(name: string): boolean }): string {
    const name = this.unused(wanted, (one) => taken.has(one));
    this.given.add(name);
    return name;
  }

  /** For a function, a table or a macro. */
  global(wanted: string): string {
    const name = this.unused(wanted, (one) => this.given.has(one));
    this.reserved.add(name);
    return name;
  }

  private unused(wanted: string, isTaken: (name: string) => boolean): string {
    const plain = wanted
      .replace(/\W/gu, (letter) => (letter > '~' ? `u${letter.codePointAt(0)?.toString(16)}` : '_'))
      .replace(/^(?![A-Za-z])/, 'my');
    for (let nth = 1; ; nth++) {
      const name = nth === 1 ? plain : `${plain}_${nth}`;
      if (!this.reserved.has(name) && !STANDARD.test(name) && !isTaken(name)) return name;
    }
  }
}
