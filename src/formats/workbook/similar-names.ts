const CLASS_WORD = 'klasse|class|kl\\.|year|grade|form|turma|classe|clase';
const CLASS = new RegExp(
  `^((${CLASS_WORD}) ?\\d\\d?|((${CLASS_WORD}) ?)?(\\d\\d?[ ./-]?(\\p{L}{1,5}\\d?|\\d)|\\d\\d?[º°ª] ?(\\p{L}{1,5} ?)?\\p{L}?|[qeky]\\d\\d?\\p{L}?|ef|[ivx]{1,4}[ -]\\p{L}))$`,
  'iu',
);
const CLASS_IN_TITLE = new RegExp(
  `(?<!\\p{L})(?:${CLASS_WORD}):? *(\\d\\d?(?: ?\\p{L}|\\p{L}{2,5}|\\.\\d)?)(?![\\p{L}\\d])(?! ?([-–]|bis|to) ?\\d)`,
  'iu',
);
const OPEN_POST =
  /^(n\.? ?n\.?|\?+|[-–—]+|x{3,}|n\/a|t\.?b\.?[acd]\.?|to be (announced|confirmed|determined|appointed|assigned)|vacan(t|cy|te)|unassigned|not assigned|new teacher|none|open( post)?|(noch )?(offen|unbesetzt|unklar)|offene stelle|vakan[tz]|neue lehrkraft|(a|por|à) (definir|définir|contratar|designar|asignar|atribuir|pourvoir)|sem professor|vag[ao]|da nominare)$/iu;

/** "7a", "10 B", "5.1", "Q1", "1BMA", "6º ano A". */
export function looksLikeClass(text: string): boolean {
  return CLASS.test(text);
}

/** The class that a heading or a sheet's name is about. */
export function classIn(text: string): string | undefined {
  return (
    CLASS_IN_TITLE.exec(text.slice(0, 200))?.[1] ?? (looksLikeClass(text.trim()) ? text.trim() : undefined)
  );
}

/** Whether schools write this where the teacher is not known yet. */
export function isOpenPost(text: string): boolean {
  return OPEN_POST.test(text);
}

/** Equal for names that can only be slips for each other. Short ones may differ in case on purpose, as "M" and "m" do. */
export function likeness(list: string, key: string): string {
  const bare = key.normalize('NFKC').replace(/\s|(?<=\p{L}{5})\.$/gu, '');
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
