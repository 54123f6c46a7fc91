// Lets a plain Node process load the simulator, which is written in TypeScript.
const { readFileSync } = require('node:fs');
const typescript = require('typescript');
const { supplyPlatform } = require('.');

require.extensions['.ts'] = (module, fileName) => {
  const compilerOptions = { module: 'commonjs', target: 'ES2022', esModuleInterop: true };
  const source = readFileSync(fileName, 'utf8');
  const { outputText } = typescript.transpileModule(source, { compilerOptions, fileName });
  module._compile(outputText, fileName);
};

// Newer Nodes take their stream class from the globals when `Response` is first used.
new Response();
supplyPlatform(globalThis);
