// What release 1 imported to make tests/fixtures/import-v1-pictures.json, so never change it.
import { zipOf } from './files';
import { dataUrl, enex, enexNote, media, png, resource } from './pictures';

const PAGE = '0123456789abcdef0123456789abcdef';
const PDF = Buffer.from('%PDF-1.4');

export const ARCHIVES = {
  'vault.zip': zipOf({
    'Trip.md':
      '# Trip\n\nFirst ![[map one.png|300]] then\n\n![The *harbour*](img/harbour%20view.png "At dawn")\n\n' +
      '<img src="img/boat.png" width="120">\n\n`![[map one.png]]` and ![[ticket.pdf]]',
    'Pasted.md': `# Pasted\n\n![][image1]\n\nEnd\n\n[image1]: <${dataUrl(png(4))}>`,
    'files/map one.png': png(1),
    'img/harbour view.png': png(2),
    'img/boat.png': png(3),
    'files/ticket.pdf': PDF,
  }),
  'notes.enex': enex(
    enexNote(
      'Scans',
      `<div>Front</div><div>${media(png(5))}</div><div>Back</div><div>${media(png(6))}</div>` +
        `<div>Receipt</div><div>${media(png(7))}</div><div>${media(PDF, 'application/pdf')}</div>`,
      resource(png(7), 'receipt.png') +
        resource(PDF, 'form.pdf', 'application/pdf') +
        resource(png(6), 'back.png') +
        resource(png(5), 'front.png'),
    ),
    enexNote('Single', `<div>${media(png(8))} - $5_ a</div>`, resource(png(8), '_a [1]$.png')),
  ),
  'notion.zip': zipOf({
    'Part-1.zip': zipOf({ [`Plan ${PAGE}.md`]: '# Plan\n\n![Untitled](Plan/Untitled%201.png)' }),
    'Part-2.zip': zipOf({ 'Plan/Untitled 1.png': png(9) }),
  }),
  'bear.bear2bk': zipOf({
    'Bread.textbundle/info.json': { 'net.shinyfrog.bear': { uniqueIdentifier: 'B1' } },
    'Bread.textbundle/text.md': '# Bread\n![](assets/loaf.png)\n[assets/crumb.png]',
    'Bread.textbundle/assets/loaf.png': png(10),
    'Bread.textbundle/assets/crumb.png': png(11),
  }),
  'takeout.zip': zipOf({
    'Keep/Sketch.json': {
      title: 'Sketch',
      textContent: 'Shelf',
      createdTimestampUsec: 16e14,
      attachments: [{ filePath: 'a.jpeg' }, { filePath: 'voice.3gp' }],
    },
    'Keep/Old.json': {
      title: 'Old',
      createdTimestampUsec: 15e14,
      isTrashed: true,
      attachments: [{ filePath: 'b.png' }],
    },
    'Keep/a.jpg': png(12),
    'Keep/b.png': png(13),
    'Keep/voice.3gp': 'sound',
  }),
  'pages.zip': zipOf({
    'Page.html':
      `<p hidden><img src="${dataUrl(png(99))}"></p><p>One <img src="${dataUrl(png(14))}"></p>` +
      `<p>Two <img alt="A chart" src="${dataUrl(png(15))}"></p>` +
      '<a href="Page_files/c.png"><img src="Page_files/c.png"></a>',
    'Page_files/c.png': png(16),
  }),
};
