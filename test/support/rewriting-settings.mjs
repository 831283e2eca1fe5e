/** The settings with which VS Code changes text that the user has not touched. */
export const REWRITING_SETTINGS = {
  'files.insertFinalNewline': true,
  'files.trimTrailingWhitespace': true,
  'files.trimFinalNewlines': true,
  'editor.formatOnSave': true,
  'editor.formatOnPaste': true,
  'editor.formatOnType': true,
  'editor.trimAutoWhitespace': true,
};
