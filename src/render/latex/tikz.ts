import type { Colour, Curve, Figure, Frame, Point } from '../layout/figure.js';
import { EM } from '../layout/typeset.js';
import { inlinesLatex } from './math.js';

/** Layouts are measured in Computer Modern, so they fit LaTeX's 10 pt at this scale. */
const POINTS = 10 / EM;

const COLOURS: Readonly<Record<Colour, string>> = {
  ink: 'black',
  faint: 'black!60',
  good: 'green!45!black',
  bad: 'red!75!black',
  accent: 'blue!65!black',
  paper: 'white',
  shade: 'black!6',
  goodTint: 'green!12',
  badTint: 'red!8',
  accentTint: 'blue!8',
  highlight: 'yellow!30',
};

const length = (pixels: number): number => Number((pixels * POINTS).toFixed(1));

function style(shape: Frame | Curve, ...more: (string | false | undefined)[]): string {
  const { colour, dashed, thick } = shape;
  const options = [colour && `draw=${COLOURS[colour]}`, dashed && 'dashed', thick && 'very thick', ...more].filter(
    Boolean,
  );
  return options.length > 0 ? `[${options.join(', ')}]` : '';
}

function commands({ shapes }: Figure, x: number, y: number): string[] {
  const at = ([dx, dy]: Point): string => `(${length(x + dx)},${length(-y - dy)})`;
  return shapes.flatMap((shape): string[] => {
    switch (shape.kind) {
      case 'figure':
        return commands(shape.figure, x + shape.at[0], y + shape.at[1]);
      case 'image':
        return [];
      case 'label': {
        const { source, colour, line } = shape;
        if (!source) return [];
        const font = source.size < 0.85 ? ', font=\\footnotesize' : source.size < 1 ? ', font=\\small' : '';
        const options = `anchor=base${font}${colour ? `, text=${COLOURS[colour]}` : ''}`;
        const text = inlinesLatex(source.content);
        // Code points are wider than the characters for which room was made.
        const fitted = text.includes('\\unichar') ? `\\adjustbox{max width=${length(line.width)}pt}{${text}}` : text;
        return [`\\node[${options}] at ${at([shape.at[0] + line.width / 2, shape.at[1]])} {${fitted}};`];
      }
      case 'curve': {
        const { points, head, tail } = shape;
        const step = (point: Point, index: number): string =>
          (index === 0 ? '' : points.length === 2 ? ' -- ' : [' .. ', ' .. controls ', ' and '][index % 3]) + at(point);
        const path = `${tail ? `${at(tail)} -- ` : ''}${points.map(step).join('')}${head ? ` -- ${at(head)}` : ''}`;
        return [`\\draw${style(shape, (head || tail) && `${tail ? '<' : ''}-${head ? '>' : ''}`)} ${path};`];
      }
      default: {
        const { centre, width, height, radius = 0 } = shape;
        const fill = shape.fill && `fill=${COLOURS[shape.fill]}`;
        if (shape.kind === 'ellipse')
          return [
            `\\draw${style(shape, fill)} ${at(centre)} ellipse (${length(width / 2)} and ${length(height / 2)});`,
          ];
        const corner = (side: number): string => at([centre[0] + (side * width) / 2, centre[1] + (side * height) / 2]);
        const rounding = `rounded corners=${length(Math.min(radius, width / 2, height / 2))}pt`;
        return [`\\draw${style(shape, fill, rounding)} ${corner(-1)} rectangle ${corner(1)};`];
      }
    }
  });
}

/** TeX's lengths end at about 16,000 pt. */
export function fitsTex({ width, height }: Figure): boolean {
  return length(Math.max(width, height)) < 4000;
}

export function tikzPicture(figure: Figure): string {
  const body = commands(figure, 0, 0).map((command) => `  ${command}`);
  return ['\\begin{tikzpicture}[x=1pt, y=1pt, >=stealth, inner sep=0pt]', ...body, '\\end{tikzpicture}'].join('\n');
}
