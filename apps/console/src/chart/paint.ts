import { drawPatterns, type Shape } from '#planning';

type Canvas = CanvasRenderingContext2D;
/** The attributes in force: a shape's own, over those of its groups. */
type Style = Record<string, string | number | boolean | undefined>;

const ALIGNMENTS: Record<string, CanvasTextAlign> = { middle: 'center', end: 'right' };
const paths = new Map<string, Path2D>();
let patterns: Map<string, CanvasPattern> | undefined;

function makePatterns(canvas: Canvas) {
  const made = (drawPatterns().children as Shape[]).map(
    ({ attributes: { id, width, height, patternTransform }, children }) => {
      const tile = Object.assign(document.createElement('canvas'), {
        width: Number(width),
        height: Number(height),
      });
      for (const child of children) paintShape(tile.getContext('2d')!, child as Shape, {}, 1);
      const pattern = canvas.createPattern(tile, 'repeat')!;
      pattern.setTransform(new DOMMatrix(String(patternTransform).replace(')', 'deg)')));
      return [`url(#${id})`, pattern] as const;
    },
  );
  return new Map(made);
}

function transform(canvas: Canvas, steps: string): void {
  for (const [, step, first, second] of steps.matchAll(/(\w+)\(([^ )]+) ?([^)]*)\)/g)) {
    if (step === 'translate') canvas.translate(Number(first), Number(second));
    else if (step === 'scale') canvas.scale(Number(first), Number(first));
    else canvas.rotate((Number(first) * Math.PI) / 180);
  }
}

function fills(canvas: Canvas, { fill }: Style): boolean {
  if (typeof fill !== 'string' || fill === 'none') return false;
  canvas.fillStyle = patterns?.get(fill) ?? fill;
  return true;
}

function strokes(canvas: Canvas, style: Style): boolean {
  if (typeof style.stroke !== 'string') return false;
  canvas.strokeStyle = style.stroke;
  canvas.lineWidth = Number(style['stroke-width'] ?? 1);
  canvas.setLineDash(
    (style['stroke-dasharray'] as string | undefined)?.split(' ').map(Number) ?? [],
  );
  canvas.lineDashOffset = Number(style['stroke-dashoffset'] ?? 0);
  canvas.globalAlpha *= Number(style['stroke-opacity'] ?? 1);
  return true;
}

function paintText(canvas: Canvas, runs: Shape['children'], textStyle: Style): void {
  let x = Number(textStyle.x);
  for (const run of runs) {
    const [content, style] =
      typeof run === 'string'
        ? [run, textStyle]
        : [run.children[0] as string, { ...textStyle, ...run.attributes }];
    x += Number(style.dx ?? 0);
    canvas.font = `${style['font-weight'] ?? 400} ${style['font-size']}px Inter, system-ui, sans-serif`;
    canvas.textAlign = ALIGNMENTS[String(style['text-anchor'])] ?? 'left';
    if (strokes(canvas, style)) canvas.strokeText(content, x, Number(style.y));
    if (fills(canvas, style)) canvas.fillText(content, x, Number(style.y));
    if (runs.length > 1) x += canvas.measureText(content).width;
  }
}

function paintShape(
  canvas: Canvas,
  { tag, attributes, children }: Shape,
  inherited: Style,
  outerOpacity: number,
): void {
  // Hundreds of dashed lines are slow to paint, and these ones are too faint to follow in motion.
  if (attributes.class === 'faint') return;
  const style = { ...inherited, ...attributes };
  const opacity = outerOpacity * Number(attributes.opacity ?? 1);
  if (attributes.transform) {
    canvas.save();
    transform(canvas, String(attributes.transform));
  }
  canvas.globalAlpha = opacity;
  if (tag === 'g') for (const child of children) paintShape(canvas, child as Shape, style, opacity);
  else if (tag === 'text') paintText(canvas, children, style);
  else if (tag === 'path' && fills(canvas, style)) {
    const outline = String(style.d);
    if (!paths.has(outline)) paths.set(outline, new Path2D(outline));
    canvas.fill(paths.get(outline)!, 'evenodd');
  } else if (tag === 'rect' || tag === 'line') {
    const { x, y, width, height, rx = 0, x1, y1, x2, y2 } = attributes as Record<string, number>;
    canvas.beginPath();
    if (tag === 'rect') canvas.roundRect(x, y, width, height, rx);
    else {
      canvas.moveTo(x1, y1);
      canvas.lineTo(x2, y2);
    }
    if (tag === 'rect' && fills(canvas, style)) canvas.fill();
    if (strokes(canvas, style)) canvas.stroke();
  }
  if (attributes.transform) canvas.restore();
}

/**
 * Paints the chart's shapes on a canvas, for frames in motion: restyling thousands of SVG elements
 * takes several times as long.
 */
export function paint(element: HTMLCanvasElement, scene: Shape): void {
  const canvas = element.getContext('2d')!;
  patterns ??= makePatterns(canvas);
  canvas.reset();
  canvas.scale(devicePixelRatio, devicePixelRatio);
  paintShape(canvas, scene, {}, 1);
}
