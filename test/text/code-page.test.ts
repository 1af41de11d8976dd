import { expect, test } from 'vitest';
import { codePageProblems } from '../../lambda/text/code-page.ts';
import { decodeText, fromWindows1252 } from '../../lambda/text/decode.ts';
import { parseYamlMap } from '../../lambda/text/yaml.ts';

/** Node has no encoders, so each character is looked for among the decoder's bytes. */
function encoded(text, encoding) {
  const decoder = new TextDecoder(encoding);
  const decode = (bytes) =>
    encoding === 'windows-1252'
      ? fromWindows1252(String.fromCharCode(...bytes))
      : decoder.decode(Uint8Array.from(bytes));
  const bytesOf = (character) => {
    for (let code = 0; code <= 0xffff; code = code === 0xff ? 0x8140 : code + 1) {
      const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
      if (decode(bytes) === character) return bytes;
    }
    throw new Error(`${encoding} has no ${character}`);
  };
  return Buffer.from([...text].flatMap(bytesOf));
}

test.each([
  ['shift_jis', 'The night train 夜行列車'],
  ['shift_jis', '東京'],
  ['shift_jis', 'さくら'],
  ['gbk', '北京'],
  ['big5', '台北'],
  ['euc-kr', '서울'],
  ['windows-1251', 'Да'],
  ['koi8-r', 'Москва'],
  ['windows-1253', 'Αθήνα'],
  ['windows-1250', 'Wrocław'],
  ['windows-1250', 'Gdańsk'],
  ['windows-1250', 'Děti na hřišti'],
  ['windows-1254', 'Doğum günü için Şişli'],
  ['macintosh', 'Café in Zürich'],
])('%s: %s is reported, and is read rightly where the file declares it', (encoding, text) => {
  expect(codePageProblems(encoded(`---\n${text}`, encoding))).toMatchObject([
    { line: 2, message: expect.stringContaining('save the file as UTF-8') },
  ]);
  const xml = `<?xml version="1.0" encoding="${encoding}"?>\n<a>${text}</a>`;
  const bytes = encoded(xml, encoding);
  expect([decodeText(bytes), codePageProblems(bytes)]).toEqual([xml, []]);
});

test.each([
  'Zoë in Ærøskøbing, São João',
  'Þórður á Ísafirði, það er þú',
  'Ça a été créé… « à l’Été », cœur',
  '¿Qué? ¡Olé! 1ª planta, España',
  '12 m² für £5, ½kg, 20 °C, 3 µm ©Ann',
  'Müller-Lüdenscheid „Straße“, »Tschüß«',
  'Hyvää päivää, Škoda',
])('%s in Windows-1252 is not reported', (text) => {
  const bytes = encoded(text, 'windows-1252');
  expect([decodeText(bytes), codePageProblems(bytes)]).toEqual([text, []]);
});

test.each([
  ['<meta charset="windows-1251">Москва', 'windows-1251'],
  ['@charset "iso-8859-2"; /* Łódź */', 'iso-8859-2'],
  ['<?xml version="1.0" encoding="no-such-thing"?>Größe', 'windows-1252'],
  ['<?xml version="1.0" encoding="UTF-8"?>Größe', 'windows-1252'],
])('%s saved as %s', (text, encoding) => {
  expect(decodeText(encoded(text, encoding))).toBe(text);
});

test('a declaration that outlived a conversion to UTF-8 is passed over', () => {
  const xml = '<?xml version="1.0" encoding="Shift_JIS"?>東京';
  expect(decodeText(Buffer.from(xml))).toBe(xml);
});

test('an odd spelling alone does not refuse a file of settings', () => {
  expect(Object.keys(parseYamlMap('set.yaml', encoded('a: Gdańsk', 'windows-1250')))).toEqual([
    'a',
  ]);
  expect(() => parseYamlMap('set.yaml', encoded('a: Москва', 'windows-1251'))).toThrow(/as UTF-8/);
});
