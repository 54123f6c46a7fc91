declare module '@joplin/turndown-plugin-gfm' {
  export const taskListItems: import('turndown').Plugin;
}
