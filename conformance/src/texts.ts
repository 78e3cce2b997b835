const tide =
  'The tide went out at dawn and left shells, weed and a rusted anchor on the flats, where gulls walked among them. ';
const market =
  'Die Händler öffneten früh ihre Stände. 市场里挤满了买鱼的人。Цены выросли к полудню. ';

export const texts = [
  'A conch is a large sea snail.',
  'How do I return a parcel that arrived damaged?',
  'a',
  '  Spaces before,   between\tand after.\n',
  'SHOUTING, MixedCase and snake_case_names',
  'Crème brûlée à São Paulo, naïve Ångström',
  'Größere Änderungen müssen geprüft werden.',
  'Η θάλασσα ήταν ήρεμη. ΟΔΥΣΣΕΥΣ',
  'Раковина лежала на песке у самой воды.',
  'الصدفة ملقاة على الرمل قرب الماء',
  'הקונכייה מונחת על החול',
  'शंख समुद्र के किनारे रेत पर पड़ा था।',
  'หอยสังข์อยู่บนหาดทราย',
  '海螺躺在水边的沙滩上。',
  '巻き貝が波打ち際の砂の上にあった。',
  '소라가 물가의 모래 위에 놓여 있었다.',
  'Vỏ ốc nằm trên cát gần mép nước.',
  'Shells 🐚🌊 cost $4.50, or 3,99 € (approx.)',
  'if (x <= 10) { return a[i] ** 2; } // https://example.com/?q=1&r=2',
  // Past the shortest limit only, then past them all, with an ending that must not count.
  `${tide.repeat(7)}${'Quarterly profits fell sharply. '.repeat(12)}`,
  `${tide.repeat(14)}${'Quarterly profits fell sharply. '.repeat(200)}`,
  market.repeat(120),
  '潮水退去，沙滩上留下了贝壳和海草。'.repeat(150),
];
