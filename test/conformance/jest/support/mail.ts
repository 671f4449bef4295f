export function send(to: string): string {
  return `really sent to ${to}`;
}
