// What the tests turn off in VS Code, since it takes processor time and no test looks at it.

const flags = ['--disable-websocket-compression', '--force-disable-user-env'];

/** These start by themselves, or with any file of a language that the tests open. */
const withoutExtensions = [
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

const settings = {
  'breadcrumbs.enabled': false,
  'chat.commandCenter.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'editor.stickyScroll.enabled': false,
  'git.enabled': false,
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
};

const unseenSettings = {
  'chat.disableAIFeatures': true,
  'editor.lightbulb.enabled': 'off',
  'window.commandCenter': false,
  'workbench.activityBar.location': 'hidden',
  'workbench.editor.editorActionsLocation': 'hidden',
  'workbench.editor.showTabs': 'none',
  'workbench.layoutControl.enabled': false,
  'workbench.localHistory.enabled': false,
  'workbench.reduceMotion': 'on',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.statusBar.visible': false,
};

/** The options of a server whose window the tests read and click. */
export const LEAN = { flags, withoutExtensions, settings };
/** Those of one that the tests reach through the API alone. */
export const UNSEEN = { ...LEAN, settings: { ...settings, ...unseenSettings } };
