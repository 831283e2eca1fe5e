// What the tests turn off in VS Code, since it takes processor time and no test looks at it.

/** These start by themselves, or with any file of a language that the tests open. */
const UNUSED_EXTENSIONS = [
  'configuration-editing',
  'copilot',
  'debug-auto-launch',
  'emmet',
  'extension-editing',
  'github',
  'merge-conflict',
  'npm',
  'typescript-language-features',
];

/** These bring hundreds of commands and settings, so each is there only if the setting for it is. */
const EXTENSIONS_ON_DEMAND = { git: 'git.enabled', 'ms-vscode.js-debug': 'launch' };

const SETTINGS = {
  'breadcrumbs.enabled': false,
  'chat.commandCenter.enabled': false,
  'editor.colorDecorators': false,
  'editor.cursorBlinking': 'solid',
  'editor.experimental.asyncTokenization': false,
  'editor.minimap.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'editor.stickyScroll.enabled': false,
  'git.enabled': false,
  'remote.autoForwardPorts': false,
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
};

/** For a window that the tests reach through the API alone. */
export const UNSEEN_SETTINGS = {
  'chat.disableAIFeatures': true,
  'editor.lightbulb.enabled': 'off',
  'editor.links': false,
  'window.commandCenter': false,
  'workbench.activityBar.location': 'hidden',
  'workbench.editor.editorActionsLocation': 'hidden',
  'workbench.editor.showTabs': 'none',
  'workbench.iconTheme': null,
  'workbench.layoutControl.enabled': false,
  'workbench.localHistory.enabled': false,
  'workbench.reduceMotion': 'on',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.statusBar.visible': false,
};

/** Those options of `startServer`, with the rest turned off. */
export function lean({ settings = {}, flags = [], ...others }) {
  const notDemanded = Object.keys(EXTENSIONS_ON_DEMAND).filter((name) => !settings[EXTENSIONS_ON_DEMAND[name]]);
  return {
    ...others,
    settings: { ...SETTINGS, ...settings },
    flags: [...flags, '--disable-websocket-compression'],
    withoutExtensions: [...UNUSED_EXTENSIONS, ...notDemanded],
  };
}
