// A queue of tasks for the fake IndexedDB. As in a browser, all promise callbacks run between one
// task and the next. Unlike `setImmediate`, it needs no turn of the event loop with its system
// calls, and it can say when nothing is left to do.
const queue = [];
const whenFinished = [];
const resolved = Promise.resolve();
let running = false;

// Node runs a tick that a promise callback asks for only once there are no such callbacks left.
const askForTick = () => process.nextTick(runNext);

function runNext() {
  const task = queue.shift() ?? whenFinished.shift();
  running = task !== undefined;
  if (!running) return;
  resolved.then(askForTick);
  task();
}

function addTo(list, task) {
  list.push(task);
  if (!running) resolved.then(askForTick);
  running = true;
}

module.exports = {
  add: (task) => addTo(queue, task),
  finished: () => new Promise((resolve) => addTo(whenFinished, resolve)),
};
