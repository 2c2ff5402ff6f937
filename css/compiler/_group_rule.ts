/** The at-rules whose content still belongs to the enclosing selector. */
export const GROUP_RULE: RegExp =
  /^@(?:media|supports|container|layer|starting-style|(?:-moz-)?document)(?![\w-])/i;
