/** @jsxImportSource preact */
import { atDotCss } from "@keelson/kit/css";
import type { ComponentChildren } from "preact";

interface NoticeProps {
  title: string;
  children?: ComponentChildren;
  /** Makes this a failure, with a button to try again. */
  onRetry?(): void;
}

/** Stands where rows would be. */
export function Notice({ title, children, onRetry }: NoticeProps) {
  return (
    <div role={onRetry && "alert"} class={style.root({ failed: onRetry })}>
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {onRetry && <button type="button" onClick={onRetry}>Try again</button>}
    </div>
  );
}

const style = atDotCss({
  name: "Notice",
  css: `
    @.root { display: grid; justify-items: center; gap: 8px; padding: 56px 16px; text-align: center; }
    @.root strong { font-size: 16px; }
    @.root.failed strong { color: var(--danger); }
    @.root p { color: var(--text-muted); overflow-wrap: anywhere; }
  `,
});
