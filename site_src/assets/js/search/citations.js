/** Reads a query as a citation. The site's own citations go through the same reading, so the two always agree. */

/**
 * @typedef {{cite: string, url: string, label: string, title: string, document: string}} Target
 * @typedef {object} Jump
 * @property {Target[]} targets Empty when the site has no such provision.
 * @property {boolean} isNearest The clause does not exist, and the targets are what would hold it.
 * @property {boolean} isCertain False for a bare number, which may be a figure to search for.
 */

/** @type {[RegExp, string][]} The id of the document, or the province, that a name means. */
const DOCUMENT_NAMES = [
  [/\b(?:sk-)?circular\b/, "sk-circular"],
  [/\bsk-formulas\b|\bformula sheet\b/, "sk-formulas"],
  [/\bsk-crown\b/, "sk-crown"],
  [/\bab-gas\b/, "ab-gas"],
  [/\b(?:alberta|alta|ab)\b/, "Alberta"],
  [/\b(?:saskatchewan|sask|sk)\b/, "Saskatchewan"],
];
const TITLE_AND_NUMBER = /^(.+?)( \d{4})? ([a-z]-\d[\d.]*(?: reg \d+)?|\d+\/\d{4})$/;
const ROMAN = ["", "x", "xx", "xxx"]
  .flatMap((tens) => ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"].map((units) => tens + units))
  .slice(1);
const FILLER = /\b(?:of|the|to|in|regulations?|regs?)\b|[,:;]|\.(?!\d)|(?<!\d)\./g;
const SECTION_WORD = /(?:\b(?:(?:sub)*(?:section|clause|paragraph)|subs|sec|para|cl|ss?)(?![a-z])|§)\s*/;
const UNITS = {
  schedule: /\bsch(?:ed(?:ule)?)?\s*(\d+)/,
  appendix: /\b(appendix|intro)(?:duction)?\b/,
  part: /\b(?:part|pt)\s*((?:\d+|[ivx]+)(?:\.\d+)?)\b/,
  division: /\bdiv(?:ision)?\s*(\d+(?:\.\d+)?)/,
  subdivision: /\bsubdiv(?:ision)?\s*(\d+(?:\.\d+)?)/,
  table: /\btable\s*(\d+)/,
  form: /\bform\s*([a-z])\b/,
  section: /\b(\d+(?:-\d+)?(?:\.\d+)?)/,
};

/** @param {string} text @param {string} [knownDocument] @returns {{document: string, key: string} | null} */
function readCitation(text, knownDocument = "") {
  let rest = text.toLowerCase();
  /** Removes a match from what is left to read. @param {RegExp} pattern */
  const take = (pattern) => {
    const match = rest.match(pattern);
    rest = rest.replace(pattern, " ");
    return match ? (match[1] ?? match[0]) : "";
  };
  const named = DOCUMENT_NAMES.filter(([name]) => take(name)).map(([, id]) => id);
  const document = named[0] ?? knownDocument;
  rest = rest
    .replace(/[“"]([a-z -]+)[”"]/, (_, term) => `(${term.replaceAll(" ", "-")})`)
    .replace(/\bnote\s*(\d+)/, "($1)")
    .replace(/(?<=\d)([a-z])\s*$/, "($1)")
    .replace(/\([^()]*$/, "$&)");
  const clauses = (rest.match(/\([^()]*\)/g) ?? []).join("").replace(/\s|\(\s*\)/g, "");
  rest = rest.replace(/\([^()]*\)/g, " ").replace(FILLER, " ");
  take(SECTION_WORD);
  const units = Object.fromEntries(Object.entries(UNITS).map(([name, pattern]) => [name, take(pattern)]));
  if (document === "sk-circular") {
    units.part ||= take(/\b[ivx]+\b/) || units.section;
    units.section = "";
  }
  if (document === "sk-formulas") units.section ||= take(/\b(oil|gas)\b/);
  if (ROMAN.includes(units.part)) units.part = String(ROMAN.indexOf(units.part) + 1);
  // A section, form or table is known without the Part that it stands in.
  if (units.section || units.form || units.table) Object.assign(units, { part: "", division: "", appendix: "" });
  const key = Object.entries(units).flatMap(([name, value]) => (value ? [`/${name} ${value}`] : []));
  return rest.trim() || !key.length ? null : { document, key: key.join("") + clauses };
}

/** What a document may be called, in small letters. @param {string} id @param {{name: string, source: string}} described */
function namesOf(id, { name, source }) {
  const title = name.replace(/ \(\w+\)$/, "");
  const [, official = title, year = "", number = ""] = plain(source).match(TITLE_AND_NUMBER) ?? [];
  const titles = [title, official, official + year].flatMap((each) => [each, each.replace(/^the /i, "")]);
  return [source, name, id, number, ...titles].map(plain).filter(Boolean);
}

/** The same for "R.S.A. 2000, c. T-6" as for "Chapter T-6", and for "Alta Reg 220/2002" as for "AR 220/2002". @param {string} text */
function plain(text) {
  return text
    .toLowerCase()
    .replace(/\b[rs](?:\.?[ars]){1,2}\.?[ ,]*(?:\d{4}[ ,]*)?(?=c(?:hapter)?\b)/g, "")
    .replace(/,|\.(?!\d)/g, " ")
    .replace(/\s+/g, " ")
    .replace(/\b(?:chapter|c) (?=[a-z]-\d)|\b(?:(?:alta|alberta|sask) reg(?:ulation)?|ar|sr) (?=\d+\/\d{4})/g, "")
    .trim();
}

/** As whole words. @param {string} text @param {string} name */
function mentions(text, name) {
  const start = text.indexOf(name);
  return start >= 0 && !/[\w-]/.test(text.charAt(start - 1) + text.charAt(start + name.length));
}

/** @param {import("./engine.js").Index} index */
export function citationFinder(index) {
  const targets = index.provisions.map(([cite, url, label, title]) => ({
    target: { cite, url, label, title, document: cite.split(":")[0] },
    key: readCitation(cite.slice(cite.indexOf(":") + 1 || cite.length), cite.split(":")[0])?.key ?? "",
  }));
  // Longest first, so that a title is not taken for another that it begins with.
  const names = Object.entries(index.documents)
    .flatMap(([id, described]) => namesOf(id, described).map((each) => [id, each]))
    .sort((a, b) => b[1].length - a[1].length);

  /** @param {string} query @param {string} chosenDocument The filter, which a document named in the query overrides. @returns {Jump | null} */
  return (query, chosenDocument) => {
    let rest = plain(query);
    /** @type {string[]} Both provinces have a Traffic Safety Act, and a chapter after the title says which. */
    let named = [];
    for (const [id, name] of names) {
      if (!mentions(rest, name) || (named.length && !named.includes(id))) continue;
      named = [...new Set(names.filter(([, each]) => each === name).map(([each]) => each))].filter(
        (each) => !named.length || named.includes(each),
      );
      rest = rest.replace(name, " ");
    }
    const citation = readCitation(rest, named.length > 1 ? "" : (named[0] ?? chosenDocument));
    if (!citation) return null;
    const isFigure = /^[\d.,\s]+$/.test(query);
    const candidates = targets.filter(
      ({ target: { document } }) =>
        (!named.length || named.includes(document)) &&
        ["", document, index.documents[document].province].includes(citation.document),
    );
    for (let key = citation.key; ; key = key.slice(0, key.lastIndexOf("("))) {
      const exact = candidates.filter((each) => each.key === key);
      // "Table 1" and "s. 3.1" may leave out their schedule.
      const isLoose = !exact.length || key.startsWith("/table");
      const found = isLoose ? candidates.filter((each) => each.key.endsWith(key)) : exact;
      const isNearest = key !== citation.key;
      const isCertain = !isNearest && !isFigure;
      if (found.length) return { targets: found.map(({ target }) => target), isNearest, isCertain };
      if (!key.includes("(")) return isFigure ? null : { targets: [], isNearest: false, isCertain: false };
    }
  };
}
