// A made-up catalogue: each kind of thing, by each maker, in some colours and sizes.
const KINDS = [
  ["Backpack", "Carry/Packs", 90, 900],
  ["Duffel", "Carry/Bags", 60, 700],
  ["Tent", "Sleep/Tents", 220, 1400],
  ["Sleeping bag", "Sleep/Bedding", 130, 800],
  ["Mug", "Cook/Tableware", 9, 90],
  ["Flask", "Cook/Bottles", 22, 250],
  ["Lantern", "Light", 30, 160],
];
const MAKERS = ["Driftwood", "Far Field", "Highline", "Kestrel", "Northbound", "Old Pass", "Tidewater"];
const COLOURS = { Red: "#d1495b", Orange: "#ed9b40", Green: "#4c956c", Blue: "#3d7ea6", Plum: "#7b5ea7", Grey: "#8d99ae" };
const MATERIALS = ["canvas", "recycled nylon", "aluminium", "waxed cotton", "titanium"];
const SIZES = ["S", "M", "L"];

const slugOf = (text) => text.toLowerCase().replaceAll(" ", "-");
// Spreads the numbers about, the same way on each build.
const spreadOf = (number) => ((number + 1) ** 2 * 7919) % 101;

export default MAKERS.flatMap((maker) => KINDS.map((kind) => [maker, ...kind])).map(
  ([maker, kind, category, basePrice, baseWeight], position) => {
    const spread = spreadOf(position);
    const combinations = Object.keys(COLOURS).flatMap((colour) => SIZES.map((size, step) => ({ colour, size, step })));
    const variants = combinations.flatMap(({ colour, size, step }, index) => {
      const variantSpread = spreadOf(position * 31 + index);
      if (variantSpread > 35 && index !== position % combinations.length) return [];
      const price = Math.round(basePrice * (0.6 + spread / 100) * (1 + step / 8));
      return {
        colour,
        size,
        paint: COLOURS[colour],
        price,
        sale: variantSpread % 5 === 0 ? Math.round(price * 0.8) : undefined,
        weight: Math.round((baseWeight * (1.5 - spread / 120) * (1 + step / 4)) / 10) * 10,
        inStock: variantSpread % 7 > 0,
      };
    });
    return {
      name: `${maker} ${kind.toLowerCase()}`,
      description: `In ${MATERIALS[spread % MATERIALS.length]}.`,
      url: `/products/${slugOf(`${maker} ${kind}`)}/`,
      picture: `/pictures.svg#${slugOf(kind)}`,
      category,
      maker,
      popularity: (spread * 37 + position * 11) % 53,
      variants,
    };
  },
);
