/** Cuts out the middle, as paths and lists of settings tend to differ at their ends. */
export function fit(text: string, letters: number): string {
  const signs = [...text];
  if (signs.length <= letters) return text;
  const half = Math.floor((letters - 1) / 2);
  return [...signs.slice(0, half), '…', ...signs.slice(-half)].join('');
}
