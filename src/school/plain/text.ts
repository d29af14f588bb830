/** PostgreSQL and XML store neither control characters nor half a surrogate pair. Real names do have tabs. */
export function isStorable(text: string): boolean {
  return !/(?![\t\n\r])[\p{Cc}\p{Cs}]/u.test(text);
}
