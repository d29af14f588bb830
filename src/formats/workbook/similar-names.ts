/** "7a", "10 B", "5.1", "Q1", "1BMA". */
export function looksLikeClass(text: string): boolean {
  return /^(klasse |class |kl\. ?|year )?(\d{1,2}[ ./-]?(\p{L}{1,5}\d?|\d)|[qeky]\d{1,2}\p{L}?|ef)$/iu.test(
    text,
  );
}

/** Equal for names that can only be slips for each other. Short ones may differ in case on purpose, as "M" and "m" do. */
export function likeness(list: string, key: string): string {
  const bare = key.replace(/\s/g, '');
  if (list === 'classes') return bare.toLowerCase().replace(/^0(?=\d)/, '');
  return list === 'rooms' || bare.length > 4 ? bare.toLowerCase() : key;
}

/** The names in "7a/7b", "7a+b" or "T1/T2", if that is not itself a name. */
export function namesIn(list: string, item: string, isKnown: (key: string) => boolean): string[] {
  if (isKnown(item) || item.startsWith('"') || (list !== 'classes' && list !== 'teachers')) return [item];
  const year = /^\d+/.exec(item)?.[0] ?? '';
  const letters =
    list === 'classes' && /^\d+[a-z]{2,}$/i.test(item)
      ? [...item.slice(year.length)].map((letter) => year + letter)
      : [];
  if (letters.length > 0 && letters.every(isKnown)) return letters;
  const parts = item
    .split(list === 'classes' ? / *[/+&] *| +(?=\d)/ : / *[/+&] */)
    .map((part) => (list === 'classes' && /^\p{L}$/u.test(part) ? year + part : part));
  const isName = (part: string): boolean =>
    isKnown(part) || (list === 'classes' ? looksLikeClass(part) : /^\p{L}\S+$/u.test(part));
  return parts.every(isName) ? parts : [item];
}
