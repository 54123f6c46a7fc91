/** The source files, with forward slashes, behind these webpack modules and any they merged. */
function sourcesOf(modules) {
  return [...modules].flatMap((module) =>
    module.modules
      ? sourcesOf(module.modules)
      : (module.nameForCondition()?.replaceAll('\\', '/') ?? []),
  );
}

/** The npm package that a source file belongs to, if any. */
function packageOf(file) {
  const [, folder, name] = /^(.*\/node_modules\/((?:@[^/]+\/)?[^/]+))\//.exec(file) ?? [];
  return name && { name, folder };
}

module.exports = { sourcesOf, packageOf };
