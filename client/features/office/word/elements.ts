// The elements of a Word file that are read where they stand or carry no meaning. Any other is marked.
import { namesOf } from '../ooxml/namespaces.ts';

/** They may stand anywhere: the ends of ranges, and the properties of containers. */
export const MARKERS =
  namesOf(`bookmarkEnd commentRangeStart commentRangeEnd permStart permEnd proofErr
  moveFromRangeStart moveFromRangeEnd moveToRangeStart moveToRangeEnd customXmlInsRangeStart
  customXmlInsRangeEnd customXmlDelRangeStart customXmlDelRangeEnd customXmlMoveFromRangeStart
  customXmlMoveFromRangeEnd customXmlMoveToRangeStart customXmlMoveToRangeEnd
  pPr rPr tblPr tblPrEx tblGrid trPr tcPr customXmlPr smartTagPr fldData`);

/** In a run. A note gets its number from its reference. */
export const IN_RUN_MEANINGLESS =
  namesOf(`rPr lastRenderedPageBreak footnoteRef endnoteRef annotationRef
  separator continuationSeparator delText delInstrText`);

/** By their parent. In each, the first line is read, and the rest is look or page layout. */
export const PROPERTIES: Record<string, Set<string> | undefined> = {
  rPr: namesOf(`rStyle rFonts b i u caps smallCaps strike dstrike vanish vertAlign position highlight shd bdr lang ins del moveFrom moveTo rPrChange
    bCs iCs outline shadow emboss imprint noProof snapToGrid webHidden color spacing w kern sz szCs
    effect fitText rtl cs em eastAsianLayout specVanish oMath w14:glow w14:shadow
    w14:reflection w14:textOutline w14:textFill w14:scene3d w14:props3d w14:ligatures w14:numForm
    w14:numSpacing w14:stylisticSets w14:cntxtAlts`),
  pPr: namesOf(`pStyle numPr outlineLvl framePr bidi ind rPr sectPr pPrChange
    keepNext keepLines pageBreakBefore widowControl suppressLineNumbers pBdr shd tabs
    suppressAutoHyphens kinsoku wordWrap overflowPunct topLinePunct autoSpaceDE autoSpaceDN
    adjustRightInd snapToGrid spacing contextualSpacing mirrorIndents suppressOverlap jc
    textDirection textAlignment textboxTightWrap divId cnfStyle w15:collapsed`),
  tblPr: namesOf(`tblStyle bidiVisual
    tblpPr tblOverlap tblStyleRowBandSize tblStyleColBandSize tblW jc tblCellSpacing tblInd
    tblBorders shd tblLayout tblCellMar tblLook tblCaption tblDescription tblPrChange`),
  trPr: namesOf(`gridBefore tblHeader hidden ins del
    cnfStyle divId gridAfter wBefore wAfter cantSplit trHeight tblCellSpacing jc trPrChange`),
  tcPr: namesOf(`gridSpan shd hMerge vMerge cellIns cellDel
    cnfStyle tcW tcBorders noWrap tcMar textDirection tcFitText vAlign hideMark headers
    cellMerge tcPrChange`),
  sectPr: namesOf(`headerReference footerReference titlePg footnotePr endnotePr
    type pgSz pgMar paperSrc pgBorders lnNumType pgNumType cols formProt vAlign noEndnote
    textDirection bidi rtlGutter docGrid printerSettings sectPrChange w15:footnoteColumns`),
  sdtPr: namesOf(`w14:checkbox comboBox dropDownList date dataBinding w15:dataBinding showingPlcHdr
    rPr alias tag id lock placeholder temporary label tabIndex equation docPartObj docPartList
    picture richText text citation group bibliography w14:entityPicker w15:appearance w15:color
    w15:repeatingSection w15:repeatingSectionItem w15:webExtensionLinked w15:webExtensionCreated`),
  lvl: namesOf(`start numFmt lvlText lvlRestart isLgl pStyle rPr
    suff lvlPicBulletId legacy lvlJc pPr`),
};

/** The second line has those that an element stands for, and the rest carry no meaning. */
export const PART_KINDS =
  namesOf(`styles numbering settings fontTable header footer footnotes endnotes comments hyperlink image customXml
  chart chartEx diagramColors diagramData diagramDrawing diagramLayout diagramQuickStyle oleObject package aFChunk subDocument control hdphoto video media
  theme webSettings stylesWithEffects stylesWithtEffects glossaryDocument people commentsExtended
  commentsExtensible commentsIds documenttasks intelligence keyMapCustomizations printerSettings
  attachedToolbars vbaProject style-map`);
