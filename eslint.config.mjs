import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default [
  js.configs.recommended,
  {
    files: ['**/*.{js,mjs}'],
    // Tests run in Node.js, and some hand functions to a browser to run there.
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    // Tests look for control characters in reports, and leave a member out of an object by naming it.
    rules: { 'no-control-regex': 'off', 'no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  ...typescript.config({
    files: ['packaging/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }] },
  }),
];
