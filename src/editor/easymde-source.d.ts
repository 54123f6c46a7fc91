declare module 'easymde/src/js/easymde.js' {
  // EasyMDE brings this add-on along.
  import 'codemirror/addon/display/placeholder';
  import EasyMDE from 'easymde';
  export default EasyMDE;
}
