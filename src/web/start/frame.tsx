import type { PropsWithChildren, ReactNode } from 'react';
import { LanguageSwitch } from '../ui/language-switch';

export function StartFrame({ children, tools }: PropsWithChildren & { tools?: ReactNode }): ReactNode {
  return (
    <>
      <header className="top">
        <h1 className="brand">
          <img src="./icon.svg" alt="" />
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
