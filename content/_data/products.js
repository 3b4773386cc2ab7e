// A made-up catalogue: each kind of thing, by some of the makers, in some of the colours.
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

const slugOf = (text) => text.toLowerCase().replaceAll(" ", "-");
const all = MAKERS.flatMap((maker) => Object.keys(COLOURS).flatMap((colour) => KINDS.map((kind) => [maker, colour, ...kind])));

export default all
  .map(([maker, colour, kind, category, price, weight], at) => {
    // Spreads the numbers about, the same way on each build.
    const spread = ((at + 1) ** 2 * 7919) % 101;
    return {
      name: `${maker} ${kind.toLowerCase()}`,
      description: `${colour}, in ${MATERIALS[spread % MATERIALS.length]}.`,
      url: `/products/${slugOf(`${maker} ${kind} ${colour}`)}/`,
      picture: `/pictures.svg#${slugOf(kind)}`,
      paint: COLOURS[colour],
      category,
      maker,
      colour,
      price: Math.round(price * (0.6 + spread / 100)),
      weight: Math.round((weight * (1.5 - spread / 120)) / 10) * 10,
      inStock: spread % 7 > 0,
      popularity: (spread * 37 + at * 11) % 53,
    };
  })
  .filter(({ popularity }) => popularity > 9);
