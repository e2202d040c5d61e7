// Pictures, text boxes and shapes, in DrawingML and in the older VML. Only pictures and text are drawn.
import { escaped } from '../../../ui/escaped.ts';
import type { Thing } from '../ooxml/left-out.ts';
import { namesOf } from '../ooxml/namespaces.ts';
import { isTrue } from '../ooxml/reader.ts';
import { allNamed, childAt, type Element } from '../ooxml/tree.ts';
import { tagged } from './markup.ts';
import { addPicture, type Frame, pictureAt } from './pictures.ts';
import type { Place } from './story.ts';

const EMUS_PER_PIXEL = 9525;
const GROUPS = namesOf(
  'drawing pict a:graphic wpg:wgp wpg:grpSp wpg:graphicFrame wpc:wpc wpc:graphicFrame v:group',
);
const OLD_SHAPES = namesOf(
  'v:shape v:rect v:roundrect v:oval v:line v:polyline v:curve v:arc v:image',
);
/** Position, size and look. */
const LAYOUT = namesOf(`wp:simplePos wp:positionH wp:positionV wp:extent wp:effectExtent wp:wrapNone
  wp:wrapSquare wp:wrapTight wp:wrapThrough wp:wrapTopAndBottom wp:docPr wp:cNvGraphicFramePr
  wp14:sizeRelH wp14:sizeRelV wpg:cNvPr wpg:cNvGrpSpPr wpg:cNvFrPr wpg:grpSpPr wpg:xfrm wpg:extLst wpc:bg
  wpc:whole wpc:extLst v:shapetype v:fill v:stroke v:path v:shadow o:lock w10:wrap w10:anchorlock`);
const NAMED: Record<string, Thing | undefined> = {
  'c:chart': 'partChart',
  'dgm:relIds': 'partDiagram',
  'w14:contentPart': 'partShape',
  control: 'partControl',
};

function addMark({ line, conversion }: Place, thing: Thing, detail?: string): void {
  line.addMark(conversion.file.leftOut.add(thing, detail));
}

function addShape(shape: Element, place: Place, frame: Frame): void {
  const { line, links, conversion } = place;
  const before = line.extent;
  const filling =
    childAt(shape, 'wps:spPr', 'a:blipFill', 'a:blip') ?? childAt(shape, 'v:imagedata');
  const id = filling?.attributes['r:embed'] ?? filling?.attributes['r:id'];
  if (id) addPicture(id, place, frame);
  // WordArt, and watermarks.
  const art = childAt(shape, 'v:textpath')?.attributes.string;
  const texts = allNamed(shape, 'txbxContent').map((box) => conversion.draw(box, links));
  const text = (art ? tagged('p', escaped(art)) : '') + texts.join('');
  if (text) line.asides.push(tagged('div class="text-box"', text));
  if (isTrue(shape.attributes.hr)) line.asides.push('<hr>');
  // The text of a chain of boxes stands in the first.
  if (line.extent === before && !childAt(shape, 'wps:linkedTxbx')) addMark(place, 'partShape');
}

function oldFrameOf({ attributes: { style = '', alt } }: Element): Frame {
  const points = /(?:^|;)\s*width:([\d.]+)pt/.exec(style)?.[1];
  return { width: (Number(points) * 4) / 3, description: alt };
}

export function addDrawing(element: Element, place: Place, frame: Frame = {}): void {
  const { name, children, attributes } = element;
  const addAll = (within: Frame): void => {
    for (const child of children) addDrawing(child, place, within);
  };
  const thing = NAMED[name];
  if (name === 'wp:inline' || name === 'wp:anchor') {
    const { hidden, descr, title } = childAt(element, 'wp:docPr')?.attributes ?? {};
    const width = Number(childAt(element, 'wp:extent')?.attributes.cx) / EMUS_PER_PIXEL;
    if (!isTrue(hidden)) addAll({ width, description: descr ?? title });
  } else if (name === 'a:graphicData' && children.length) addAll(frame);
  else if (GROUPS.has(name)) addAll(name === 'a:graphic' ? frame : {});
  else if (name === 'pic:pic') {
    const { 'r:embed': id, 'r:link': outside } =
      childAt(element, 'pic:blipFill', 'a:blip')?.attributes ?? {};
    addPicture(id ?? outside, place, frame);
  } else if (name === 'wps:wsp') addShape(element, place, frame);
  else if (OLD_SHAPES.has(name)) {
    if (!/visibility:\s*hidden/.test(attributes.style ?? ''))
      addShape(element, place, oldFrameOf(element));
  } else if (thing) addMark(place, thing);
  else if (name === 'o:OLEObject') addMark(place, 'partObject', attributes.ProgID);
  else if (!LAYOUT.has(name)) place.line.addMark(place.conversion.file.leftOut.unknown(name));
}

/** An embedded file or a control. It has a picture of itself, mostly in a format of Windows. */
export function addObject(object: Element, place: Place): void {
  const [shape = object] = object.children.filter(({ name }) => OLD_SHAPES.has(name));
  place.line.add(
    pictureAt(childAt(shape, 'v:imagedata')?.attributes['r:id'], place, oldFrameOf(shape)) ?? '',
  );
  const { ProgID, progId: program = ProgID } =
    (childAt(object, 'o:OLEObject') ?? childAt(object, 'objectEmbed'))?.attributes ?? {};
  if (childAt(object, 'control')) addMark(place, 'partControl');
  else if (program?.startsWith('Equation')) addMark(place, 'partEquation');
  else addMark(place, 'partObject', program);
}
