import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { state } from '../../browsing/state.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import { offered } from '../../listing/slots.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { noteInUrl } from '../../viewers/preview-url.ts';
import { t } from './messages.ts';
import { WordDocument } from './word-document.ts';
import { Workbook } from './workbook-view.ts';
import './office.lazy.css';

/** A Word or Excel file is a zip of XML, which a link to a member or `as=archive` shows. */
export default function OfficeView(props: ViewerProps): ComponentChild {
  const { source, inside } = props;
  const Archive = offered('viewer').find(({ group }) => group === 'archive')?.View;
  const [wantsArchive, setWanted] = useState(state.view.query.get('as') === 'archive');
  const isArchive = wantsArchive || Boolean(inside.path);
  useLayoutEffect(() => {
    if (inside.path) setWanted(true);
    else noteInUrl({ as: isArchive ? 'archive' : '' });
  }, [isArchive, inside.path]);

  function showDocument(): void {
    inside.go('', true);
    setWanted(false);
  }
  if (Archive && isArchive)
    return html`<div class="document office">
      <${Archive} ...${props} />
      <div class="part"><div class="choices">${button(t('showAsDocument'), showDocument)}</div></div>
    </div>`;
  const choice: VNode | undefined = Archive && button(t('showAsArchive'), () => setWanted(true));
  return html`<${/\.docx$/i.test(source.name) ? WordDocument : Workbook} source=${source} choice=${choice} />`;
}
