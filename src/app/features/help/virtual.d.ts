// The build makes these modules from docs/, in scripts/manual.ts.
declare module 'virtual:manual-pages' {
  const pages: Record<string, import('./types').HelpPage>;
  export default pages;
}

declare module 'virtual:manual-index' {
  const entries: import('./types').HelpEntry[];
  export default entries;
}
