import type { ReactNode } from 'react';
import { LanguageSwitch, type Parent } from '../ui/parts';

export function StartFrame({ children, tools }: Parent & { tools?: ReactNode }): ReactNode {
  return (
    <>
      <header className="top">
        <h1 className="brand">
          <img src="/icon.svg" alt="" />
          Stecktafel
        </h1>
        <div className="tools">
          {tools}
          <LanguageSwitch />
        </div>
      </header>
      <main className="page narrow">{children}</main>
    </>
  );
}
