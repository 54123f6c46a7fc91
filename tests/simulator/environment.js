// The jest environment of every test that uses a `World`.
const { runInContext } = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');
const { supplyPlatform, suppliedNames } = require('./platform');

const BUILT_INS =
  'Array ArrayBuffer JSON Map Math Number Object Promise Proxy Reflect Set String Symbol Uint8Array';

module.exports = class extends TestEnvironment {
  constructor(...args) {
    super(...args);
    this.restore = supplyPlatform(this.global);
    // In jest's sandbox a global is far slower to reach than a variable.
    const names = [...BUILT_INS.split(' '), ...suppliedNames];
    runInContext(`const { ${names} } = globalThis;`, this.context);
  }

  async teardown() {
    this.restore();
    await super.teardown();
  }
};
