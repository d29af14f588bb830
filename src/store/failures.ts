/** Whether an error says that the database is away or held up, rather than that a statement was wrong. */
export function isPassing(error: unknown): boolean {
  const { code = '', message = '' } = error as Partial<NodeJS.ErrnoException>;
  // Connection, shutdown, resources, timeouts, deadlock, and the operating system's own.
  return (
    /^(08|57P|53|25P03|55P03|57014|40P01|E[A-Z_]+$)/.test(code) ||
    /connection (terminated|error)|timeout exceeded|already released|not queryable/i.test(message)
  );
}

export function isDiskFull(error: unknown): boolean {
  return ['53100', 'ENOSPC', 'EDQUOT'].includes((error as Partial<NodeJS.ErrnoException>).code ?? '');
}

export function lacksPrivilege(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === '42501';
}
