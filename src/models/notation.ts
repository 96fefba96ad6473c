/*
 * Models as people write them, one fact a line:
 *
 *   kripke                     neighbourhood                  bi-neighbourhood
 *   worlds w, u, v             worlds w, u                    worlds w, u
 *   w -> u, v                  N(w) = {{w}, {w, u}}           N(w) = {({w}, {u}), ({}, {u})}
 *   cluster u, v               closure supersets              closure intersections
 *   V(p) = {u}                 u: p, q                        eval []p -> p
 */
import { clip, didYouMean, quote, type InputError } from '../base/errors.js';
import type { Formula } from '../syntax/formula.js';
import type { Token } from '../syntax/lexer.js';
import { LINE_ENDS } from '../syntax/location.js';
import { parseFormula } from '../syntax/parse.js';
import type { ReadOptions } from '../syntax/reader.js';
import { SEMANTICS, type Model, type Pair, type Semantics, type Worlds } from './model.js';
import { ModelReader, writeName } from './notation-reader.js';
import { worldSet } from './worlds.js';

const LINES =
  'The lines are: worlds w, u; root w; w -> u; cluster w, u; non-normal u; N(w) = …; closure …; V(p) = {w}; w: p; eval A.';
const DECLARE = 'Start with a line such as: worlds w1, w2';
const WITH_NEIGHBOURHOODS: readonly Semantics[] = ['neighbourhood', 'bi-neighbourhood'];

class ModelParser {
  private readonly reader: ModelReader;
  /** The kinds of model that the lines so far allow. */
  private kinds = SEMANTICS;
  private root: number | undefined;
  private readonly numbers = new Map<string, number>();
  private readonly valuation = new Map<string, number[]>();
  private readonly successors: number[][] = [];
  private readonly neighbourhoods: Worlds[][] = [];
  private readonly pairs: Pair[][] = [];
  private readonly clusters: Worlds[] = [];
  private readonly nonNormal: number[] = [];
  private readonly closure = new Set<string>();
  private readonly formulas: Formula[] = [];
  private counted = { offset: 0, lines: 0 };

  constructor(
    text: string,
    private readonly options: ReadOptions,
  ) {
    this.reader = new ModelReader(text, options);
  }

  parse(): { model: Model; formulas: Formula[] } {
    const { reader } = this;
    while (!reader.at('end')) {
      if (reader.accept(';')) continue;
      this.readLine(reader.token);
      if (!reader.atLineEnd()) throw reader.unexpected('the end of the line', 'Write one fact a line.');
    }
    if (this.numbers.size === 0) throw reader.error('the model has no worlds.', DECLARE);
    return { model: this.model(), formulas: this.formulas };
  }

  private readLine(first: Token): void {
    const { reader } = this;
    const keyword = reader.keyword();
    if (keyword !== undefined) return this.readKeywordLine(keyword, first);
    const follower = reader.atName() ? reader.after(first).kind : '';
    if (follower === '(' && first.text === 'V') return this.readTruthSet();
    if (follower === '(' && first.text === 'N') return this.readNeighbourhoods(first);
    if (follower !== 'implies' && follower !== ':') {
      const guess = didYouMean(first.text, [
        ...SEMANTICS,
        'worlds',
        'root',
        'cluster',
        'non-normal',
        'closure',
        'eval',
      ]);
      throw reader.error(`this line is not understood.${first.text.length > 2 ? guess : ''}`, LINES);
    }
    if (follower === ':' && this.numbers.size > 0 && !this.numbers.has(first.text)) {
      const fix = `Add it to the line of worlds above. For an atom, write V(${writeName(clip(first.text))}) = {…}.`;
      throw reader.error(`the world ${quote(first.text)} is not declared.`, fix);
    }
    let world = this.world();
    reader.next();
    if (follower === ':') return reader.members(() => this.truthSet()).forEach((set) => set.push(world));
    this.restrict(['kripke'], 'an arrow', first);
    while (!reader.atLineEnd() && reader.after(reader.token).kind === 'implies') {
      const from = world;
      this.successors[from].push((world = this.world()));
      reader.next();
    }
    for (const seen of reader.members(() => this.world())) this.successors[world].push(seen);
  }

  private readKeywordLine(keyword: string, first: Token): void {
    const { reader } = this;
    const kind = SEMANTICS.find((each) => each === keyword);
    if (kind) return this.restrict([kind], quote(kind), first);
    if (reader.atLineEnd()) throw reader.error(`something should follow ${quote(keyword)} on its line.`, LINES, first);
    if (keyword === 'worlds') {
      reader.members(() => this.declare());
    } else if (keyword === 'root') {
      if (this.root !== undefined) throw reader.error('the root is given twice.', 'Remove one.', first);
      this.root = this.world();
    } else if (keyword === 'closure') {
      reader.list(() => this.readClosure());
    } else if (keyword === 'eval') {
      const firstLine = this.lineOf(first);
      this.formulas.push(parseFormula(reader.restOfLine(), { ...this.options, firstLine }));
    } else {
      this.restrict(['kripke'], keyword === 'cluster' ? 'a cluster' : 'a non-normal world', first);
      const worlds = reader.members(() => this.world());
      if (keyword === 'cluster') this.clusters.push(worldSet(worlds));
      else for (const world of worlds) this.nonNormal.push(world);
    }
  }

  private declare(): void {
    const token = this.reader.name('the name of a world');
    if (this.numbers.has(token.text))
      throw this.reader.error(`the world ${quote(token.text)} is declared twice.`, '', token);
    this.numbers.set(token.text, this.numbers.size);
    for (const rows of [this.successors, this.neighbourhoods, this.pairs]) rows.push([]);
  }

  private readClosure(): void {
    const token = this.reader.name('intersections or supersets');
    const name = token.text.toLowerCase();
    if (name === 'intersections') this.restrict(WITH_NEIGHBOURHOODS, 'a closure', token);
    else if (name === 'supersets') this.restrict(['neighbourhood'], 'closure under supersets', token);
    else throw this.reader.error(`there is no closure ${quote(name)}.`, 'Write intersections or supersets.', token);
    this.closure.add(name);
  }

  private readTruthSet(): void {
    const set = this.readHead(() => this.truthSet(), 'Write V(p) = {w1, w2}.');
    for (const world of this.reader.members(() => this.world())) set.push(world);
  }

  private readNeighbourhoods(first: Token): void {
    const { reader } = this;
    const usage = 'Write N(w) = {{w}, {w, u}} for sets, or N(w) = {({w}, {u})} for pairs.';
    this.restrict(WITH_NEIGHBOURHOODS, 'a neighbourhood', first);
    const world = this.readHead(() => this.world(), usage);
    const set = (): Worlds => worldSet(reader.set(() => this.world()));
    const item = (): void => {
      const isPair = reader.at('(');
      this.restrict([isPair ? 'bi-neighbourhood' : 'neighbourhood'], isPair ? 'a pair' : 'a lone set', reader.token);
      if (!reader.accept('(')) return void this.neighbourhoods[world].push(set());
      const inside = set();
      reader.expect(',', '","', usage);
      this.pairs[world].push([inside, set()]);
      reader.expect(')', '")"', usage);
    };
    if (reader.at('{') && ['name', 'number', 'quoted'].includes(reader.after(reader.token).kind)) {
      throw reader.error('a family of neighbourhoods holds sets or pairs, not worlds.', usage);
    }
    reader.members(item);
  }

  /** Reads `V(…) =` or `N(…) =`. */
  private readHead<T>(read: () => T, usage: string): T {
    const { reader } = this;
    reader.next();
    reader.next();
    const argument = read();
    reader.expect(')', '")"', usage);
    if (!reader.accept(':')) reader.expect('=', '"="', usage);
    return argument;
  }

  private world(): number {
    const token = this.reader.name('the name of a world');
    const world = this.numbers.get(token.text);
    if (world !== undefined) return world;
    throw this.undeclared(token);
  }

  private undeclared(token: Token): InputError {
    const names = [...this.numbers.keys()];
    const listed = names.length > 12 ? '' : ` It has ${names.map(writeName).join(', ')}.`;
    const fix = names.length === 0 ? DECLARE : `Add it to the line of worlds above.${listed}`;
    return this.reader.error(`the world ${quote(token.text)} is not declared.`, fix, token);
  }

  private truthSet(): number[] {
    const { text } = this.reader.name('an atom');
    if (!this.valuation.has(text)) this.valuation.set(text, []);
    return this.valuation.get(text) as number[];
  }

  private restrict(kinds: readonly Semantics[], what: string, token: Token): void {
    const left = this.kinds.filter((kind) => kinds.includes(kind));
    if (left.length === 0) {
      const problem = `${what} does not fit the lines above, which make this a ${this.kinds.join(' or ')} model.`;
      throw this.reader.error(problem, 'Keep to one kind of model.', token);
    }
    this.kinds = left;
  }

  private lineOf({ start }: Token): number {
    const { offset, lines } = this.counted;
    this.counted = { offset: start, lines: lines + this.reader.text.slice(offset, start).split(LINE_ENDS).length - 1 };
    return (this.options.firstLine ?? 1) + this.counted.lines;
  }

  private model(): Model {
    const { kinds, clusters, neighbourhoods, pairs, closure } = this;
    const valuation = new Map([...this.valuation].map(([name, set]) => [name, worldSet(set)]));
    const valued = { worlds: [...this.numbers.keys()], root: this.root ?? 0, valuation };
    const intersections = closure.has('intersections');
    if (kinds.includes('kripke')) {
      const successors = this.successors.map(worldSet);
      return { kind: 'kripke', ...valued, successors, clusters, nonNormal: worldSet(this.nonNormal) };
    }
    if (!kinds.includes('neighbourhood')) return { kind: 'bi-neighbourhood', ...valued, pairs, intersections };
    return { kind: 'neighbourhood', ...valued, neighbourhoods, intersections, supersets: closure.has('supersets') };
  }
}

/** Reads a model, and the formulas of its `eval` lines. */
export function parseModel(text: string, options: ReadOptions = {}): { model: Model; formulas: Formula[] } {
  return new ModelParser(text, options).parse();
}

/** The inverse of `parseModel`. */
export function printModel(model: Model): string {
  const names = model.worlds.map(writeName);
  const list = (worlds: Worlds): string => worlds.map((world) => names[world]).join(', ');
  const set = (worlds: Worlds): string => `{${list(worlds)}}`;
  const lines = [model.kind, `worlds ${names.join(', ')}`, `root ${names[model.root]}`];
  if (model.kind === 'kripke') {
    model.successors.forEach((seen, world) => seen.length > 0 && lines.push(`${names[world]} -> ${list(seen)}`));
    for (const cluster of model.clusters) lines.push(`cluster ${set(cluster)}`);
    if (model.nonNormal.length > 0) lines.push(`non-normal ${set(model.nonNormal)}`);
  } else {
    const families =
      model.kind === 'neighbourhood'
        ? model.neighbourhoods.map((family) => family.map(set))
        : model.pairs.map((family) => family.map(([inside, outside]) => `(${set(inside)}, ${set(outside)})`));
    families.forEach((family, world) => family.length > 0 && lines.push(`N(${names[world]}) = {${family.join(', ')}}`));
    if (model.intersections) lines.push('closure intersections');
    if (model.kind === 'neighbourhood' && model.supersets) lines.push('closure supersets');
  }
  for (const [atom, worlds] of model.valuation) lines.push(`V(${writeName(atom)}) = ${set(worlds)}`);
  return lines.join('\n');
}
