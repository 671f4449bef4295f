import { useEffect, useState, type ReactNode } from 'react';

export const BOX = { width: 100, height: 40 };

/** Shows `before`, and after a short timer `after`. */
export function Later({ before, after, ms = 60 }: { before?: ReactNode; after?: ReactNode; ms?: number }) {
  const [isLater, setLater] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setLater(true), ms);
    return () => clearTimeout(timer);
  }, [ms]);
  return isLater ? after : before;
}
