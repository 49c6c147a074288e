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

/** Headers that name a role outright. first-release-roles.ts rests on these, so a new word goes among the hints. */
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

/** A word of a header, where `headerWords` has put spaces between them. */
const word = (pattern: string): RegExp => new RegExp(`\\b(?:${pattern})\\b`);

/** Words that hint at what a column holds. They weigh in beside its values, which decide. */
export const HEADER_HINTS = {
  claim: word(`${COUNT}?${CLAIM}${COUNT}?|\\w*(?:claim|sinist|siniest|schad|skad)\\w*`),
  count: word(`${COUNT}|(?:nb|num|ant)\\w+`),
  earlier: word(`(?:${EARLIER}|last|hist|cum|running|rolling|lifetime|preced|bisher)\\w*|to date|ytd`),
  discount: word("no ?claims?\\w*|\\w*free|\\w*frei\\w*|\\w*vrij\\w*|sans|since|nc[bd]|bonus\\w*|discount|credit"),
  mean: word(
    "\\w*avg|av|average|mean|moyen(?:ne)?|medio|promedio|mittel\\w*|gemiddeld\\w*|per|ratio|rate|max\\w*|log\\w*|ln\\w*",
  ),
  amount: word("payments?|\\w*cst|\\w*kost|amt|loss(?:es)?|charges?"),
  incurred: word("incurred|total|ultimate|charge|aufwand|schadelast|incurrido"),
  occurrence: word("(?:loss|accident|occur|incident|event|surven|ocurr|schadentag|schadedatum)\\w*|dol"),
  exposure: word(
    "expo\\w*|exp days|jahreseinheit\\w*|blootstelling|(?:policy|car|vehicle|risk|earned|insured) ?years?",
  ),
  timeInsured: word(
    "days|months|jours|mois|tage|monate|dias|meses|dagen|maanden|fraction|frac|(?:years?|time) (?:insured|at risk|on risk)",
  ),
  start: word("start\\w*|begin\\w*|beg|from|incept\\w*|effective|eff|effet|debut|inicio|efecto|desde|von|ingang\\w*"),
  end: word("end\\w*|to|until|expir\\w*|exp|fin|echeance|vencimiento|hasta|bis|ablauf\\w*|eind\\w*|tot"),
  date: word("\\w*date|dt|dob|\\w*datum|fecha|birth\\w*|naissance|nacimiento"),
  /** A year or date that belongs to the driver or the vehicle, not to the cover. */
  origin: word(
    "(?:birth|born|dob|naiss|nacim|geburt|geboort|built|build|constr|manufact|matric|regist|licen|permis|model|veh|bau|bouw)\\w*|car",
  ),
  key: word(
    "id|(?:pol|policy|client|cust|customer|veh|vehicle|row|record)id|id(?:pol|cli|con|veh|ent)\\w*|key|ref|uuid|vin|plate|serial|rownames?|row|index|obs|unnamed",
  ),
  /** The policyholder, or a thing that a policy insures, with its number: "Vehicle no", but not "No of vehicles". */
  numbered: new RegExp(`^(?:${HOLDER}|vehicle|veh|car|item|unit|object|member|account|quote|claim)(?: ${KEY})?$`),
  plate: word("reg|registration|lic|licen[cs]e|immat\\w*|matricula|kennzeichen|kenteken|chassis"),
  place: word(
    "post ?code|postal\\w*|zip\\w*|plz|postleitzahl|cp|pc|insee|(?:region|territor|district|county|country|depart|provin|municip|commun|gemeen|gemein|canton|kanton|kreis)\\w*|dept|state|city|town",
  ),
  kind: word(
    "make|brand|marque|marca|marke|merk|model|occupation|profession|beruf|channel|product|segment|usage|body|colou?r|agent|broker|branch",
  ),
  quantity: word(
    "age(?!n)\\w*|(?:veh|driv|mile)age|alter|edad|leeftijd|years?|value|valeur|valor|\\w*wert|\\w*waarde|price|sum|amount|income|limit|deduc\\w*|power|puissance|potencia|kw|hp|cc|capacity|weight|size|km|dist|distance|dens\\w*|pop\\w*|score|bm|bonus\\w*|seniority|tenure|experience|lat\\w*|long?|longitude",
  ),
  split:
    /^(?:(?:data |cv )?(?:set|split|fold|sample|partition|subset)|(?:is )?(?:train|test|learn|holdout|valid)(?:ing|ation)?(?: test| set| flag)?|rand\w*(?: \w+)?)(?: id| \d+)?$/,
  estimate: word("prem|pred|predicted|prediction|fitted|expected"),
  /** What happened to the policy afterwards, and remarks on the row. */
  afterwards:
    /^(?:is )?(?:lapsed?|cancell?ed|renewed|churn(?:ed)?|retention|in ?force|(?:policy )?status|notes?|comments?|remarks?)$/,
} as const;

/** "NbClaim_2" is "nb claim 2". */
export function headerWords(header: string): string {
  return header
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/([a-z])([A-Z])|([A-Za-z])(\d)|([A-Z])([A-Z][a-z]{2})/g, "$1$3$5 $2$4$6")
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, " ")
    .trim();
}

export function headerLetters(header: string): string {
  return header
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");
}
