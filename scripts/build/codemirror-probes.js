/**
 * A loader that answers CodeMirror's probes for bugs of old Internet Explorer and Safari. Each
 * forces a layout as the editor mounts, and one makes the browser look for an Arabic font.
 */
const answers = { zwspSupported: true, badBidiRects: false };

module.exports = (source) =>
  Object.entries(answers).reduce((text, [name, answer]) => {
    if (!text.includes(`var ${name};`)) throw new Error(`CodeMirror no longer has "${name}".`);
    return text.replace(`var ${name};`, `var ${name} = ${answer};`);
  }, source);
