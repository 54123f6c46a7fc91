const path = require('node:path');

/**
 * A loader that cuts out what Flyleaf never uses of its libraries. They hang it all on their
 * prototypes, or have it in one style sheet, where no minifier can drop it, and every new tab would parse it.
 * Each cut runs from the start of one text to the start of another, and may leave a stand-in.
 */
const cuts = {
  'codemirror.js': [
    ['// CONTENTEDITABLE INPUT STYLE', '// TEXTAREA INPUT STYLE', 'var ContentEditableInput;\n'],
    // Gutters, linked documents and the saving of a history.
    ['getHistory: function', 'lineInfo: function'],
    ['copy: function(copyHistory)', 'getMode: function() {return this.mode}'],
  ],
  'easymde.js': [
    ['var bindings = {', 'var getBindingName =', 'var bindings = {}, shortcuts = {};\n'],
    ['var isMobile =', 'function addAnchorTargetBlank(', 'var isMobile = () => false;\n'],
    ['function calcHeight(', 'this.gui.sideBySide = this.createSideBySide'],
    ['var toolbarBuiltInButtons = {', 'var insertTexts = {', 'var toolbarBuiltInButtons = {};\n'],
    ['EasyMDE.prototype.uploadImages =', 'EasyMDE.prototype.render ='],
    ['function isLocalStorageAvailable(', 'EasyMDE.prototype.setPreviewMaxHeight ='],
    ['EasyMDE.prototype.createToolbar =', 'EasyMDE.prototype.value ='],
    ['EasyMDE.toggleBold =', 'EasyMDE.prototype.isPreviewActive ='],
  ],
  // Milligram's other buttons and its grid, and CodeMirror's block cursor and default colours.
  'newtab.css': [
    ['.button.button-outline,', 'code {'],
    ['.container {', '\na {'],
    ['.cm-fat-cursor .CodeMirror-cursor {', '@keyframes blink'],
    ['.cm-s-default .cm-keyword', '.cm-invalidchar'],
  ],
};

function cutUnused(file, source) {
  return cuts[file].reduce((text, [from, to, standIn = '']) => {
    const start = text.indexOf(from);
    const end = text.indexOf(to, start);
    if (start < 0 || end < 0) throw new Error(`${file} no longer has "${from}" before "${to}".`);
    return text.slice(0, start) + standIn + text.slice(end);
  }, source);
}

module.exports = function (source) {
  return cutUnused(path.basename(this.resourcePath), source);
};
module.exports.cutUnused = cutUnused;
