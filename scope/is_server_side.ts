/** Whether there is no `window`: true on Deno and Node and in workers, false in a page. */
export const isServerSide: boolean = typeof window === "undefined";
