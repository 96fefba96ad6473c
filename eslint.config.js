import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Highest first. A folder may import only from those below it. */
const LAYERS = [
  'cli',
  'kernel',
  'src/render',
  'src/host',
  'src/tasks',
  'src/interpolation',
  'src/transform',
  'src/description',
  'src/calculi',
  'src/engine',
  'src/certificates',
  'src/proofs',
  'src/models',
  'src/logics',
  'src/syntax',
  'src/base',
];
const USE_NODE = ['cli', 'kernel', 'src/render', 'src/host'];

function forbidden(layer) {
  const above = LAYERS.slice(0, LAYERS.indexOf(layer)).map((folder) => folder.replace('src/', ''));
  const patterns = [];
  if (above.length > 0) {
    patterns.push({ regex: `^(\\.\\./)+(src/)?(${above.join('|')})/`, message: 'Imports point only downward.' });
  }
  if (!USE_NODE.includes(layer)) patterns.push({ regex: '^node:', message: 'This layer must run in a browser.' });
  return patterns;
}

const NO_SEARCH = {
  regex: '(search|saturate|guided?|countermodel)\\.js$|/engine/',
  message: 'Checkers import no search.',
};

export default tseslint.config(
  { ignores: ['dist', 'out'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['cli/**', 'kernel/**', 'src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...LAYERS.map((layer) => ({
    files: [`${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns: forbidden(layer) }],
      'no-restricted-globals': USE_NODE.includes(layer) ? 'off' : ['error', 'process', 'Buffer'],
    },
  })),
  {
    files: ['src/calculi/*/rules.ts', 'src/calculi/*/sequent.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [...forbidden('src/calculi'), NO_SEARCH] }] },
  },
  {
    files: ['src/description/*.ts'],
    ignores: ['src/description/{reasoner,classify}.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [...forbidden('src/description'), { ...NO_SEARCH, regex: '/search/|reasoner' }] },
      ],
    },
  },
);
