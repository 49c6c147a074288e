// What headers say in English, French, Spanish, German and Dutch. Patterns match a header's letters and digits alone,
// in lower case and without accents, so "Nb_Sinistres" is "nbsinistres".

const CLAIM =
  "(?:claims?|clms?|accidents?|incidents?|loss(?:es)?|sinistres?|sin|siniestros?|scha(?:e)?den?|schades|schadenfa(?:e)?lle|schadegevallen)";
const COUNT =
  "(?:n|nb|nbr|nbre|no|nr|num|number|count|cnt|nombre|numero|cantidad|anzahl|anz|zahl|aantal|freq|frequency)";
const OF = "(?:of|de|der|van)?";
const HOLDER =
  "(?:policyholder|policy|pol|contract|customer|client|insured|risk|police|contrat|assure|poliza|contrato|cliente|asegurado|vertrags?|versicherungsschein|kunden?|vs|polis|klant|verzekerde)";
const KEY = "(?:id|n|no|nr|num|number|key|ref|code|numero|nummer|identifiant)";
const YEAR = "(?:year|yr|period|annee|an|exercice|periode|ano|anio|ejercicio|periodo|jahr|jaar)";
const YEAR_OF =
  "(?:policy|pol|calendar|cal|accident|underwriting|uw|exposure|versicherungs|kalender|geschafts|polis|boek|teken)";
const EARLIER = "(?:past|prior|previous|prev|lag|anterieurs?|passes?|anteriores|previos|vor|vorjahr|vorige?|eerdere)";

const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);

export const HEADER_WORDS = {
  claims: whole(`${COUNT}${OF}${CLAIM}|${CLAIM}${COUNT}?|n|count|freq|frequency|frequence|frecuencia|anzahl|aantal`),
  exposure:
    /^(?:exp|expo|expweights?|duration|duree|duracion|dauer|duur|service|weight)$|exposure|exposition|exposicion|jahreseinheit|blootstelling|(?:policy|car|risk|earned)years|anneespolice|(?:polis|risico)jaren|versicherungsdauer/,
  id: whole(`id|${KEY}${OF}${HOLDER}|${HOLDER}${KEY}?`),
  period: whole(`${YEAR_OF}?${YEAR}|${YEAR}${OF}(?:police|poliza|assurance|survenance|souscription)|t|time`),
  /** A date is the period only if no column names a year. */
  start:
    /^(?:start|inception|effective|renewal)(?:date)?$|^date(?:d?effet|debut)?$|^fecha(?:de)?(?:efecto|inicio)?$|^(?:beginn|ingangs)(?:datum)?$|^datum$/,
  past: whole(`${EARLIER}${CLAIM}?\\d+|${CLAIM}${EARLIER}\\d+`),
  experience:
    /^(?:driving|driver)?experience$|yearslicen[cs]ed|anciennete(?:du|de)?permis|^experiencia$|fahr(?:erfahrung|praxis)|rijervaring/,
  premium:
    /premium|^primes?(?:$|[a-z]*(?:nette|actuelle|annuelle|ttc|ht)$)|^prima(?:$|neta|actual|anual)|pra(?:e)?mie|beitrag|premie|cotisation/,
  cost: /cost|amount|incurred|paid|severity|cout|montant|^charge|importe|cuantia|kosten|aufwand|betrag|hoehe|schadenhohe|bedrag|schadelast/,
  /** Codes that stand for categories, although they are numbers. */
  category:
    /zone|zona|region|area|class|klasse|categor|kategorie|cat$|group|grupo|gruppe|groep|type|tipo|typ$|code|territor|gebie[dt]/,
} as const;

export function headerLetters(header: string): string {
  return header
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");
}
