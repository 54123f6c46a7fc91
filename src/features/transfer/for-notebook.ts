// What the notebook uses of import and export. Each loads on demand: opening a tab needs none.

export const loadImportDrop = () =>
  import(/* webpackChunkName: "import" */ './screens/import-drop');

export const loadExportCommands = () =>
  import(/* webpackChunkName: "export" */ './export/export-commands');

export const loadBackupCheck = () => import(/* webpackChunkName: "idle" */ './export/backup-check');
