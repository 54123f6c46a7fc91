const path = require('node:path');

/**
 * A loader that cuts out what Flyleaf never runs of its editor libraries. They hang it all on
 * their prototypes, where no minifier can drop it, and every new tab would parse it.
 * Each cut runs from the start of one text to the start of another, and may leave a stand-in.
 */
const cuts = {
  'codemirror.js': [
    ['// CONTENTEDITABLE INPUT STYLE', '// TEXTAREA INPUT STYLE', 'var ContentEditableInput;\n'],
  ],
  'easymde.js': [
    ['var bindings = {', 'var getBindingName =', 'var bindings = {}, shortcuts = {};\n'],
    ['var toolbarBuiltInButtons = {', 'var insertTexts = {', 'var toolbarBuiltInButtons = {};\n'],
    ['EasyMDE.prototype.uploadImages =', 'EasyMDE.prototype.render ='],
    ['function isLocalStorageAvailable(', 'EasyMDE.prototype.setPreviewMaxHeight ='],
    ['EasyMDE.prototype.createToolbar =', 'EasyMDE.prototype.value ='],
    ['EasyMDE.toggleBold =', 'EasyMDE.prototype.isPreviewActive ='],
  ],
};

module.exports = function (source) {
  const file = path.basename(this.resourcePath);
  return cuts[file].reduce((text, [from, to, standIn = '']) => {
    const start = text.indexOf(from);
    const end = text.indexOf(to, start);
    if (start < 0 || end < 0) throw new Error(`${file} no longer has "${from}" before "${to}".`);
    return text.slice(0, start) + standIn + text.slice(end);
  }, source);
};
