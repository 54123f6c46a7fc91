// jsdom lays nothing out, so the look of an exported page is left to the browser tests.
module.exports = '';
