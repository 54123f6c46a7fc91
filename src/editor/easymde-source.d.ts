declare module 'easymde/src/js/easymde.js' {
  import EasyMDE from 'easymde';
  export default EasyMDE;
}
