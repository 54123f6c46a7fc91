/** Speaks the DevTools protocol over --remote-debugging-pipe: JSON messages, each ended by a NUL. */
function connectToPipe(toBrowser, fromBrowser, onEvent = undefined) {
  const waiting = new Map();
  let lastId = 0;
  let unfinished = '';

  fromBrowser.setEncoding('utf8').on('data', (data) => {
    const messages = (unfinished + data).split('\0');
    unfinished = messages.pop();
    for (const message of messages.map((text) => JSON.parse(text))) {
      if (message.method) onEvent?.(message);
      waiting.get(message.id)?.(message);
      waiting.delete(message.id);
    }
  });
  // The pipe breaks when the browser ends, and the process's own exit says why.
  for (const stream of [toBrowser, fromBrowser]) stream.on('error', () => stream.destroy());

  return (method, params = {}, sessionId = undefined) =>
    new Promise((resolve, reject) => {
      waiting.set(++lastId, ({ error, result }) => {
        if (error) reject(new Error(`The browser refused ${method}: ${error.message}`));
        else resolve(result);
      });
      toBrowser.write(`${JSON.stringify({ id: lastId, method, params, sessionId })}\0`);
    });
}

module.exports = { connectToPipe };
