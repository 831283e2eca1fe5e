export function wrap(text: string, width: number, gap: string): string {
  return width > 0 ? cut(text, width).join(gap) : text;
}

export function cut(text: string, width: number): string[] {
  return Array.from({ length: Math.ceil(text.length / width) }, (_, i) => text.slice(i * width, (i + 1) * width));
}
